//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define SPLAT(bits, x, y) \
	MOVL         $(bits), AX; \
	VMOVD        AX, x;       \
	VPBROADCASTD x, y

// Throughout, Y14 is 0, Y15 is 1, Y13 is the ceiling and DI has the variables.
#define BEGIN \
	VXORPS Y14, Y14, Y14; \
	SPLAT(0x3f800000, X15, Y15)

#define CLIP(y, x) \
	VMAXPS Y14, y, x; \
	VMINPS Y15, x, x

#define LOAD(field, index, y, step, x) \
	MOVL         field(SI), index;    \
	VBROADCASTSS (R8)(index*4), step; \
	SHLQ         $5, index;           \
	VMOVUPS      (DI)(index*1), y;    \
	CLIP(y, x)

// func sweepVector(rows []Row, y []Lanes, steps []float32, ceiling *Lanes)
TEXT ·sweepVector(SB), NOSPLIT, $0-80
	MOVQ   rows_base+0(FP), SI
	MOVQ   rows_len+8(FP), CX
	MOVQ   y_base+24(FP), DI
	MOVQ   steps_base+48(FP), R8
	BEGIN
	VXORPS Y13, Y13, Y13
	TESTQ  CX, CX
	JZ     done

next:
	LOAD(Row_A, AX, Y0, Y8, Y3)
	LOAD(Row_B, BX, Y1, Y9, Y4)
	LOAD(Row_C, DX, Y2, Y10, Y5)
	VBROADCASTSS Row_Rate(SI), Y6
	VMOVUPS      Row_Multiplier(SI), Y7
	VADDPS       Y4, Y3, Y3
	VSUBPS       Y5, Y3, Y3
	VMULPS       Y6, Y3, Y3
	VADDPS       Y7, Y3, Y3             // pressed
	VMAXPS       Y14, Y3, Y5            // above
	VMINPS       Y6, Y5, Y4             // held
	VSUBPS       Y4, Y3, Y3
	VMOVUPS      Y3, Row_Multiplier(SI)
	VSUBPS       Y7, Y3, Y3             // rise
	VSUBPS       Y4, Y5, Y5
	VADDPS       Y5, Y13, Y13
	VMULPS       Y3, Y8, Y8
	VMULPS       Y3, Y9, Y9
	VMULPS       Y3, Y10, Y10
	VSUBPS       Y8, Y0, Y0
	VSUBPS       Y9, Y1, Y1
	VADDPS       Y10, Y2, Y2
	VMOVUPS      Y0, (DI)(AX*1)
	VMOVUPS      Y1, (DI)(BX*1)
	VMOVUPS      Y2, (DI)(DX*1)
	ADDQ         $Row__size, SI
	DECQ         CX
	JNZ          next

done:
	MOVQ    ceiling+72(FP), AX
	VMOVUPS Y13, (AX)
	VZEROUPPER
	RET

// READ adds the term at an offset from BX to sum.
#define READ(offset, sum) \
	MOVL         (offset+Term_Var)(BX), AX;         \
	VBROADCASTSS (offset+Term_Coefficient)(BX), Y3; \
	SHLQ         $5, AX;                            \
	VMOVUPS      (DI)(AX*1), Y2;                    \
	CLIP(Y2, Y2);                                   \
	VMULPS       Y3, Y2, Y2;                        \
	VADDPS       Y2, sum, sum

// PUSH moves its variable by the rise in Y0.
#define PUSH(offset) \
	MOVL         (offset+Term_Var)(BX), AX;  \
	VBROADCASTSS (offset+Term_Push)(BX), Y3; \
	SHLQ         $5, AX;                     \
	VMOVUPS      (DI)(AX*1), Y2;             \
	VMULPS       Y0, Y3, Y3;                 \
	VSUBPS       Y3, Y2, Y2;                 \
	VMOVUPS      Y2, (DI)(AX*1)

// func sweepCutsVector(cuts []Cut, chosen []int32, y []Lanes, ceiling *Lanes)
TEXT ·sweepCutsVector(SB), NOSPLIT, $0-80
	MOVQ    cuts_base+0(FP), R8
	MOVQ    chosen_base+24(FP), R9
	MOVQ    chosen_len+32(FP), CX
	MOVQ    y_base+48(FP), DI
	MOVQ    ceiling+72(FP), R10
	BEGIN
	VMOVUPS (R10), Y13
	TESTQ   CX, CX
	JZ      done

cut:
	MOVL   (R9), SI
	IMULQ  $Cut__size, SI
	ADDQ   R8, SI
	LEAQ   Cut_Terms(SI), BX
	MOVL   Cut_Size(SI), DX
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1

read:
	READ(0, Y0)
	READ(Term__size, Y1)
	ADDQ $(2*Term__size), BX
	SUBL $2, DX
	JG   read

	VBROADCASTSS Cut_Limit(SI), Y4
	VBROADCASTSS Cut_Rate(SI), Y5
	VMOVUPS      Cut_Multiplier(SI), Y7
	VADDPS       Y1, Y0, Y0
	VSUBPS       Y4, Y0, Y0
	VMULPS       Y5, Y0, Y0
	VADDPS       Y7, Y0, Y0
	VMAXPS       Y14, Y0, Y0
	VMOVUPS      Y0, Cut_Multiplier(SI)
	VMULPS       Y0, Y4, Y4
	VADDPS       Y4, Y13, Y13
	VSUBPS       Y7, Y0, Y0
	VPTEST       Y0, Y0
	JZ           skip
	LEAQ         Cut_Terms(SI), BX
	MOVL         Cut_Size(SI), DX

write:
	PUSH(0)
	PUSH(Term__size)
	ADDQ $(2*Term__size), BX
	SUBL $2, DX
	JG   write

skip:
	ADDQ $4, R9
	DECQ CX
	JNZ  cut

done:
	VMOVUPS Y13, (R10)
	VZEROUPPER
	RET

// func recentreVector(y, centre []Lanes, scales []Scale, ceiling *Lanes)
TEXT ·recentreVector(SB), NOSPLIT, $0-80
	MOVQ    y_base+0(FP), DI
	MOVQ    centre_base+24(FP), SI
	MOVQ    scales_base+48(FP), BX
	MOVQ    scales_len+56(FP), CX
	MOVQ    ceiling+72(FP), R10
	BEGIN
	SPLAT(0x44800000, X12, Y12) // Pin
	SPLAT(0x44000000, X11, Y11) // and half of it
	VMOVUPS (R10), Y13
	TESTQ   CX, CX
	JZ      done

next:
	VMOVUPS      (DI), Y0
	CLIP(Y0, Y1)
	VSUBPS       (SI), Y0, Y0           // lean
	VMOVUPS      Y1, (SI)
	VADDPS       Y1, Y0, Y1
	VMOVUPS      Y1, (DI)
	VMAXPS       Y14, Y0, Y0
	VCMPPS       $14, Y11, Y0, Y1       // greater
	VANDPS       Y12, Y1, Y1
	VSUBPS       Y1, Y0, Y0
	VBROADCASTSS Scale_Stiffness(BX), Y2
	VBROADCASTSS Scale_Forward(BX), Y3
	VMULPS       Y2, Y0, Y0
	VSUBPS       Y3, Y0, Y0
	VADDPS       Y0, Y13, Y13
	ADDQ         $32, DI
	ADDQ         $32, SI
	ADDQ         $Scale__size, BX
	DECQ         CX
	JNZ          next

done:
	VMOVUPS Y13, (R10)
	VZEROUPPER
	RET

// func worstVector(x []Lanes, n int, reach float32, findings [][Width]int32)
//
// R8 is 32w and R9 is 32v. The pairs that end in w begin at SI, and those in v at BX.
TEXT ·worstVector(SB), NOSPLIT, $0-64
	MOVQ         x_base+0(FP), R10
	MOVQ         n+24(FP), CX
	VBROADCASTSS reach+32(FP), Y12
	MOVQ         findings_base+40(FP), DI
	SPLAT(0x3f000000, X13, Y13)           // ½
	SPLAT(0x7fffffff-const_ItemMask, X14, Y14)
	SPLAT(1, X15, Y15)
	SHLQ         $5, CX
	LEAQ         32(R10), SI
	ADDQ         $32, DI
	MOVQ         $64, R8
	JMP          more

last:
	MOVQ R10, BX
	MOVQ $32, R9

middle:
	VMOVUPS (SI)(R9*1), Y2
	VSUBPS  Y13, Y2, Y2
	VPXOR   Y0, Y0, Y0     // the worst
	VPXOR   Y1, Y1, Y1     // u
	XORL    AX, AX

first:
	VMOVUPS (BX)(AX*1), Y3
	VSUBPS  (SI)(AX*1), Y3, Y3
	VADDPS  Y2, Y3, Y3
	VPAND   Y14, Y3, Y3
	VPOR    Y1, Y3, Y3
	VPMAXSD Y3, Y0, Y0
	VPADDD  Y15, Y1, Y1
	ADDQ    $32, AX
	CMPQ    AX, R9
	JLT     first

	VPCMPGTD Y12, Y0, Y1
	VPAND    Y1, Y0, Y0
	VMOVDQU  Y0, (DI)(R9*1)
	ADDQ     R9, BX
	ADDQ     $32, R9
	CMPQ     R9, R8
	JLT      middle
	ADDQ     R8, SI
	ADDQ     R8, DI
	ADDQ     $32, R8

more:
	CMPQ R8, CX
	JLT  last
	VZEROUPPER
	RET
