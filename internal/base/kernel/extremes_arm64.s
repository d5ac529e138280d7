//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// DIFFERENCES takes the next eight of the row less the base.
#define DIFFERENCES(low, high) \
	VLD1.P 32(R6), [V4.S4, V5.S4]; \
	VLD1.P 32(R7), [V6.S4, V7.S4]; \
	VSUB   V6.S4, V4.S4, low.S4;   \
	VSUB   V7.S4, V5.S4, high.S4

// func extremesVector(matrix, base, rows []int32, out []Range)
TEXT ·extremesVector(SB), NOSPLIT, $0-96
	MOVD matrix_base+0(FP), R0
	MOVD base_base+24(FP), R1
	MOVD base_len+32(FP), R2
	MOVD rows_base+48(FP), R3
	MOVD rows_len+56(FP), R4
	MOVD out_base+72(FP), R5
	CBZ  R4, done

row:
	MOVWU.P 4(R3), R6
	MUL     R2, R6
	ADD     R6<<2, R0, R6
	MOVD    R1, R7
	DIFFERENCES(V0, V1)    // minima
	VMOV    V0.B16, V2.B16 // maxima
	VMOV    V1.B16, V3.B16
	SUBS    $8, R2, R8
	BEQ     reduce

next:
	DIFFERENCES(V4, V5)
	SMIN(INT32, 4, 0, 0)
	SMIN(INT32, 5, 1, 1)
	SMAX(INT32, 4, 2, 2)
	SMAX(INT32, 5, 3, 3)
	SUBS $8, R8
	BNE  next

reduce:
	SMIN(INT32, 1, 0, 0)
	SMAX(INT32, 3, 2, 2)
	SMINV(INT32, 0, 0)
	SMAXV(INT32, 2, 2)
	FSTPS.P (F0, F2), 8(R5)
	SUBS    $1, R4
	BNE     row

done:
	RET
