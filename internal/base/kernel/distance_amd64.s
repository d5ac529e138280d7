//go:build !purego

#include "textflag.h"

// func distanceVector(a, b []int16) int
TEXT ·distanceVector(SB), NOSPLIT, $0-56
	MOVQ     a_base+0(FP), SI
	MOVQ     a_len+8(FP), CX
	MOVQ     b_base+24(FP), DI
	VPXOR    Y0, Y0, Y0
	VPCMPEQW Y1, Y1, Y1
	VPABSW   Y1, Y1
	JMP      more

next:
	VMOVDQU  (SI)(CX*2), Y2
	VPSUBW   (DI)(CX*2), Y2, Y2
	VPABSW   Y2, Y2
	VPMADDWD Y1, Y2, Y2
	VPADDD   Y2, Y0, Y0

more:
	SUBQ $16, CX
	JGE  next

	VEXTRACTI128 $1, Y0, X1
	VPADDD       X1, X0, X0
	VPHADDD      X0, X0, X0
	VPHADDD      X0, X0, X0
	VMOVD        X0, AX
	MOVQ         AX, ret+48(FP)
	VZEROUPPER
	RET
