//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// func sweepCutsVector(cuts []Cut, vars []Var, rate, epsilon float64)
//
// The frame keeps, for each four terms, the addresses of their variables, their Ys,
// and their steps times their coefficients. V30 is 0 and V31 is 1.
TEXT ·sweepCutsVector(SB), NOSPLIT, $576-64
	MOVD  cuts_base+0(FP), R0
	MOVD  cuts_len+8(FP), R1
	MOVD  vars_base+24(FP), R2
	FMOVD rate+48(FP), F28
	FMOVD epsilon+56(FP), F29
	MOVD  $kept-576(SP), R3
	ZERO(V30)
	FMOVD $1.0, F31
	VDUP  V31.D[0], V31.D2
	CBZ   R1, done

cut:
	ZERO4(V0, V1, V2, V3) // the sums in two, and the curvature in two
	ADD  $Cut_Vars, R0, R4
	ADD  $Cut_Coefficients, R0, R5
	MOVD Cut_Size(R0), R6
	MOVD R3, R7

read:
	LDPW.P  8(R4), (R8, R9)
	LDPW.P  8(R4), (R10, R11)
	ADD     R8<<4, R2, R8
	ADD     R9<<4, R2, R9
	ADD     R10<<4, R2, R10
	ADD     R11<<4, R2, R11
	FLDPD   (R8), (F4, F16)
	FLDPD   (R9), (F20, F21)
	FLDPD   (R10), (F5, F17)
	FLDPD   (R11), (F22, F23)
	VZIP1   V20.D2, V4.D2, V4.D2   // Ys
	VZIP1   V22.D2, V5.D2, V5.D2
	VZIP1   V21.D2, V16.D2, V16.D2 // steps
	VZIP1   V23.D2, V17.D2, V17.D2
	FMOVS.P 4(R5), F18             // coefficients
	SXTL(8, 18, 18)
	SXTL(16, 18, 18)
	SXTL2(32, 18, 19)
	SXTL(32, 18, 18)
	SCVTF(FLOAT64, 18, 18)
	SCVTF(FLOAT64, 19, 19)
	FMAX(FLOAT64, 30, 4, 20)
	FMAX(FLOAT64, 30, 5, 21)
	FMIN(FLOAT64, 31, 20, 20)
	FMIN(FLOAT64, 31, 21, 21)
	FMUL(FLOAT64, 18, 16, 6)
	FMUL(FLOAT64, 19, 17, 7)
	VFMLA   V18.D2, V20.D2, V0.D2
	VFMLA   V19.D2, V21.D2, V1.D2
	VFMLA   V18.D2, V6.D2, V2.D2
	VFMLA   V19.D2, V7.D2, V3.D2
	STP.P   (R8, R9), 16(R7)
	STP.P   (R10, R11), 16(R7)
	VST1.P  [V4.D2, V5.D2, V6.D2, V7.D2], 64(R7)
	SUBS    $4, R6
	BGT     read

	FADD(FLOAT64, 1, 0, 0)
	FADD(FLOAT64, 3, 2, 2)
	FADDP(FLOAT64, 0, 0, 0)
	FADDP(FLOAT64, 2, 2, 2)
	FMOVD  Cut_Limit(R0), F6
	FMOVD  Cut_Multiplier(R0), F7
	FSUBD  F6, F0
	FADDD  F29, F2
	FDIVD  F2, F28, F2
	FMADDD F2, F7, F0, F0
	FMAXD  F30, F0
	FMOVD  F0, Cut_Multiplier(R0)
	FSUBD  F7, F0
	VDUP   V0.D[0], V0.D2

	// Last term first, so that the padding is overwritten.
write:
	LDP.W -96(R7), (R8, R9)
	LDP   16(R7), (R10, R11)
	FLDPQ 32(R7), (F4, F5)
	FLDPQ 64(R7), (F6, F7)
	VFMLS V0.D2, V6.D2, V4.D2
	VFMLS V0.D2, V7.D2, V5.D2
	VST1  V5.D[1], (R11)
	FMOVD F5, (R10)
	VST1  V4.D[1], (R9)
	FMOVD F4, (R8)
	CMP   R3, R7
	BNE   write

	ADD  $Cut__size, R0
	SUBS $1, R1
	BNE  cut

done:
	RET
