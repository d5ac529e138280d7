//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// func distanceVector(a, b []int16) int
TEXT ·distanceVector(SB), NOSPLIT, $0-56
	MOVD a_base+0(FP), R0
	MOVD a_len+8(FP), R2
	MOVD b_base+24(FP), R1
	ZERO(V0)
	ZERO(V1)
	CBZ  R2, done

next:
	VLD1.P 32(R0), [V2.H8, V3.H8]
	VLD1.P 32(R1), [V4.H8, V5.H8]
	UABD(INT16, 4, 2, 2)
	UABD(INT16, 5, 3, 3)
	UADALP(INT16, 2, 0)
	UADALP(INT16, 3, 1)
	SUBS   $16, R2
	BGT    next

done:
	VADD    V1.S4, V0.S4, V0.S4
	VUADDLV V0.S4, V0
	FMOVD   F0, R0
	MOVD    R0, ret+48(FP)
	RET
