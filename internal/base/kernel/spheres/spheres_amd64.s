//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define SPLAT(bits, x, y) \
	MOVL         $(bits), AX; \
	VMOVD        AX, x;       \
	VPBROADCASTD x, y

// FOLD adds up the lanes of Y0 and Y1, into the first of X0.
#define FOLD \
	VADDPS       Y1, Y0, Y0; \
	VEXTRACTF128 $1, Y0, X1; \
	VADDPS       X1, X0, X0; \
	VMOVHLPS     X0, X0, X1; \
	VADDPS       X1, X0, X0; \
	VMOVSHDUP    X0, X1;     \
	VADDSS       X1, X0, X0

#define PRODUCT(at, y) \
	VMOVUPS at(SI), y; \
	VMULPS  at(DI), y, y

#define PRODUCTS(at) \
	PRODUCT(at, Y2);    \
	PRODUCT(at+32, Y3); \
	VADDPS Y2, Y0, Y0;  \
	VADDPS Y3, Y1, Y1

// func dotVector(a, b *Vec) float32
TEXT ·dotVector(SB), NOSPLIT, $0-20
	MOVQ a+0(FP), SI
	MOVQ b+8(FP), DI
	PRODUCT(0, Y0)
	PRODUCT(32, Y1)
	PRODUCTS(64)
	PRODUCTS(128)
	PRODUCTS(192)
	FOLD
	VMOVSS X0, ret+16(FP)
	VZEROUPPER
	RET

#define BLEND(at) \
	VMULPS  at(DI), Y14, Y0; \
	VMULPS  at(SI), Y15, Y1; \
	VADDPS  Y1, Y0, Y0;      \
	VMOVUPS Y0, at(DI)

// func blendVector(x, y *Vec, keep, take float32)
TEXT ·blendVector(SB), NOSPLIT, $0-24
	MOVQ         x+0(FP), DI
	MOVQ         y+8(FP), SI
	VBROADCASTSS keep+16(FP), Y14
	VBROADCASTSS take+20(FP), Y15
	BLEND(0); BLEND(32); BLEND(64); BLEND(96)
	BLEND(128); BLEND(160); BLEND(192); BLEND(224)
	VZEROUPPER
	RET

// SUM leaves eight coordinates of a triple's sum in y. SI has ab, and DI has ac.
#define SUM(at, bc, y) \
	VADDPS at(SI), bc, y; \
	VSUBPS at(DI), y, y

#define SQUARE(at, bc, y) \
	SUM(at, bc, y); \
	VMULPS y, y, y

#define SQUARES(at, bc, next) \
	SQUARE(at, bc, Y2);      \
	SQUARE(at+32, next, Y3); \
	VADDPS Y2, Y0, Y0;       \
	VADDPS Y3, Y1, Y1

// func measureVector(lengths []float32, ab, ac []Vec, bc *Vec)
TEXT ·measureVector(SB), NOSPLIT, $0-80
	MOVQ    lengths_base+0(FP), DX
	MOVQ    lengths_len+8(FP), CX
	MOVQ    ab_base+24(FP), SI
	MOVQ    ac_base+48(FP), DI
	MOVQ    bc+72(FP), AX
	VMOVUPS 0(AX), Y8
	VMOVUPS 32(AX), Y9
	VMOVUPS 64(AX), Y10
	VMOVUPS 96(AX), Y11
	VMOVUPS 128(AX), Y12
	VMOVUPS 160(AX), Y13
	VMOVUPS 192(AX), Y14
	VMOVUPS 224(AX), Y15
	TESTQ   CX, CX
	JZ      done

next:
	SQUARE(0, Y8, Y0)
	SQUARE(32, Y9, Y1)
	SQUARES(64, Y10, Y11)
	SQUARES(128, Y12, Y13)
	SQUARES(192, Y14, Y15)
	FOLD
	VADDSS (DX), X0, X0
	VMOVSS X0, (DX)
	ADDQ   $256, SI
	ADDQ   $256, DI
	ADDQ   $4, DX
	DECQ   CX
	JNZ    next

done:
	VZEROUPPER
	RET

// func weighVector(f *Fan)
TEXT ·weighVector(SB), NOSPLIT, $0-8
	MOVQ         f+0(FP), DI
	MOVQ         Fan_Weights(DI), SI
	MOVQ         Fan_Weights+8(DI), CX
	MOVQ         Fan_OfLength(DI), BX
	MOVQ         Fan_OfFirst(DI), DX
	MOVQ         Fan_AB+Side_First(DI), R8
	MOVQ         Fan_AB+Side_Force(DI), R9
	MOVQ         Fan_AB+Side_Factor(DI), R10
	MOVQ         Fan_AC+Side_First(DI), R11
	MOVQ         Fan_AC+Side_Force(DI), R12
	MOVQ         Fan_AC+Side_Factor(DI), R13
	VBROADCASTSS Fan_First(DI), Y8
	VBROADCASTSS Fan_Factor(DI), Y9
	VBROADCASTSS Fan_Step(DI), Y11
	SPLAT(0x3f800000, X12, Y12)
	SPLAT(0x3f000000, X13, Y13)
	VXORPS       Y14, Y14, Y14
	VXORPS       Y15, Y15, Y15
	XORQ         AX, AX
	JMP          test

next:
	VMOVUPS (R10)(AX*4), Y0
	VMULPS  (R13)(AX*4), Y0, Y0
	VMULPS  Y9, Y0, Y0          // penalty
	VADDPS  (R8)(AX*4), Y8, Y1
	VSUBPS  (R11)(AX*4), Y1, Y1 // first

	VMULPS  Y1, Y1, Y2
	VADDPS  (SI)(AX*4), Y2, Y2
	VSUBPS  Y12, Y2, Y2
	VMULPS  Y13, Y2, Y2
	VMULPS  Y0, Y2, Y2          // rise
	VMOVUPS (BX)(AX*4), Y3
	VADDPS  Y2, Y3, Y4          // weight
	VMULPS  Y11, Y2, Y2
	VADDPS  Y2, Y3, Y3
	VMOVUPS Y3, (BX)(AX*4)
	VMOVUPS Y4, (SI)(AX*4)

	VMOVUPS (DX)(AX*4), Y3
	VMULPS  Y1, Y0, Y2
	VADDPS  Y2, Y3, Y2          // pressed
	VMINPS  Y0, Y2, Y5
	VSUBPS  Y0, Y14, Y0
	VMAXPS  Y0, Y5, Y5
	VSUBPS  Y5, Y2, Y2          // push
	VSUBPS  Y3, Y2, Y5
	VMULPS  Y11, Y5, Y5
	VADDPS  Y5, Y3, Y3
	VMOVUPS Y3, (DX)(AX*4)

	VMULPS  Y1, Y4, Y4
	VADDPS  Y2, Y4, Y4          // force
	VMOVUPS (R9)(AX*4), Y3
	VSUBPS  Y4, Y3, Y3
	VMOVUPS Y3, (R9)(AX*4)
	VADDPS  (R12)(AX*4), Y4, Y3
	VMOVUPS Y3, (R12)(AX*4)
	VSUBPS  Y4, Y15, Y15
	ADDQ    $8, AX

test:
	CMPQ    AX, CX
	JLT     next
	VMOVUPS Y15, Fan_Force(DI)
	VZEROUPPER
	RET

// SPREAD is for eight coordinates. Y7 has the weight, R8 the force on ab and R9 that on ac.
#define SPREAD(at, bc, onBC) \
	SUM(at, bc, Y0);        \
	VMULPS  Y7, Y0, Y0;     \
	VMOVUPS at(R8), Y1;     \
	VSUBPS  Y0, Y1, Y1;     \
	VMOVUPS Y1, at(R8);     \
	VADDPS  at(R9), Y0, Y2; \
	VMOVUPS Y2, at(R9);     \
	VSUBPS  Y0, onBC, onBC

#define SPREAD_AT(at, onBC) \
	VMOVUPS at(AX), Y3; \
	SPREAD(at, Y3, onBC)

// func spreadVector(weights []float32, ab, ac []Vec, bc *Vec, onAB, onAC []Vec, onBC *Vec)
TEXT ·spreadVector(SB), NOSPLIT, $0-136
	MOVQ    weights_base+0(FP), DX
	MOVQ    weights_len+8(FP), CX
	MOVQ    ab_base+24(FP), SI
	MOVQ    ac_base+48(FP), DI
	MOVQ    bc+72(FP), AX
	MOVQ    onAB_base+80(FP), R8
	MOVQ    onAC_base+104(FP), R9
	MOVQ    onBC+128(FP), BX
	VMOVUPS 0(AX), Y4
	VMOVUPS 32(AX), Y5
	VMOVUPS 64(AX), Y6
	VMOVUPS 0(BX), Y8
	VMOVUPS 32(BX), Y9
	VMOVUPS 64(BX), Y10
	VMOVUPS 96(BX), Y11
	VMOVUPS 128(BX), Y12
	VMOVUPS 160(BX), Y13
	VMOVUPS 192(BX), Y14
	VMOVUPS 224(BX), Y15
	TESTQ   CX, CX
	JZ      done

next:
	VBROADCASTSS (DX), Y7
	SPREAD(0, Y4, Y8)
	SPREAD(32, Y5, Y9)
	SPREAD(64, Y6, Y10)
	SPREAD_AT(96, Y11)
	SPREAD_AT(128, Y12)
	SPREAD_AT(160, Y13)
	SPREAD_AT(192, Y14)
	SPREAD_AT(224, Y15)
	ADDQ $256, SI
	ADDQ $256, DI
	ADDQ $256, R8
	ADDQ $256, R9
	ADDQ $4, DX
	DECQ CX
	JNZ  next

done:
	VMOVUPS Y8, 0(BX)
	VMOVUPS Y9, 32(BX)
	VMOVUPS Y10, 64(BX)
	VMOVUPS Y11, 96(BX)
	VMOVUPS Y12, 128(BX)
	VMOVUPS Y13, 160(BX)
	VMOVUPS Y14, 192(BX)
	VMOVUPS Y15, 224(BX)
	VZEROUPPER
	RET

// A column of the tile takes three registers, and four columns are held at a time.
#define LOAD(at, x, y, z) VMOVUPD at(DX), x; VMOVUPD at+32(DX), y; VMOVUPD at+64(DX), z
#define STORE(at, x, y, z) VMOVUPD x, at(DX); VMOVUPD y, at+32(DX); VMOVUPD z, at+64(DX)

#define SUBTRACT(at, x, y, z) \
	VBROADCASTSD at(DI), Y15; \
	VFNMADD231PD Y12, Y15, x; \
	VFNMADD231PD Y13, Y15, y; \
	VFNMADD231PD Y14, Y15, z

// func subtractVector(t *Tile, a, b []Column)
TEXT ·subtractVector(SB), NOSPLIT, $0-56
	MOVQ  t+0(FP), DX
	MOVQ  b_base+32(FP), R8
	MOVQ  $3, BX
	CMPQ  a_len+16(FP), $0
	JEQ   done

columns:
	MOVQ a_base+8(FP), SI
	MOVQ a_len+16(FP), CX
	MOVQ R8, DI
	LOAD(0, Y0, Y1, Y2)
	LOAD(96, Y3, Y4, Y5)
	LOAD(192, Y6, Y7, Y8)
	LOAD(288, Y9, Y10, Y11)

next:
	VMOVUPD 0(SI), Y12
	VMOVUPD 32(SI), Y13
	VMOVUPD 64(SI), Y14
	SUBTRACT(0, Y0, Y1, Y2)
	SUBTRACT(8, Y3, Y4, Y5)
	SUBTRACT(16, Y6, Y7, Y8)
	SUBTRACT(24, Y9, Y10, Y11)
	ADDQ    $96, SI
	ADDQ    $96, DI
	DECQ    CX
	JNZ     next

	STORE(0, Y0, Y1, Y2)
	STORE(96, Y3, Y4, Y5)
	STORE(192, Y6, Y7, Y8)
	STORE(288, Y9, Y10, Y11)
	ADDQ $384, DX
	ADDQ $32, R8
	DECQ BX
	JNZ  columns

done:
	VZEROUPPER
	RET
