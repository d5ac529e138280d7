//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// ADD4 adds the next 32 lanes of a row to four registers of sums.
#define ADD4(a, b, c, d) \
	VLD1.P 64(R6), [V16.H8, V17.H8, V18.H8, V19.H8]; \
	VADD   V16.H8, a.H8, a.H8;                       \
	VADD   V17.H8, b.H8, b.H8;                       \
	VADD   V18.H8, c.H8, c.H8;                       \
	VADD   V19.H8, d.H8, d.H8

// KEEP adds the positive lanes of a register to V28.
#define KEEP(sums) \
	SMAX(INT16, 31, sums, sums); \
	UADALP(INT16, sums, 28)

// func excessVector(table [][64]int16, rows []uint16, keys []int32, lengths []uint8) int64
TEXT ·excessVector(SB), NOSPLIT, $0-104
	MOVD table_base+0(FP), R0
	MOVD rows_base+24(FP), R1
	MOVD keys_base+48(FP), R2
	MOVD lengths_base+72(FP), R3
	MOVD lengths_len+80(FP), R4
	ZERO(V31)
	ZERO(V29) // the total, in two parts

list:
	MOVBU.P 1(R3), R5
	ZERO4(V0, V1, V2, V3)
	ZERO4(V4, V5, V6, V7)
	ZERO(V28)

key:
	MOVWU.P 4(R2), R6
	MOVHU   (R1)(R6<<1), R6
	ADD     R6<<7, R0, R6
	ADD4(V0, V1, V2, V3)
	ADD4(V4, V5, V6, V7)
	SUBS    $1, R5
	BNE     key

	KEEP(0); KEEP(1); KEEP(2); KEEP(3)
	KEEP(4); KEEP(5); KEEP(6); KEEP(7)
	UADALP(INT32, 28, 29)
	SUBS $1, R4
	BNE  list

	VMOV V29.D[0], R0
	VMOV V29.D[1], R1
	ADD  R1, R0
	MOVD R0, ret+96(FP)
	RET
