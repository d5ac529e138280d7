//go:build !purego

#include "textflag.h"
#include "neon_arm64.h"

// Both passes keep the sums in V0-V3, the best in V4-V7, their gaps in V8-V11, the
// sums at the items' own positions in V12-V15, those positions in V16-V19, a row of
// cells in V20-V23, masks in V24-V27, the position in V30 and 1 in V31.

#define START \
	ZERO4(V0, V1, V2, V3);     \
	ZERO4(V4, V5, V6, V7);     \
	ZERO4(V8, V9, V10, V11);   \
	ZERO4(V12, V13, V14, V15); \
	ZERO(V30)

// STEP takes the sum at an item's own position, steps over the item standing there,
// and leaves masks of the lanes that have a new best.
#define STEP(lanes, size, shift) \
	MOVWU.P 4(R1), R5;                                          \
	ADD     R5<<shift, R0, R5;                                  \
	VLD1    (R5), [V20.lanes, V21.lanes, V22.lanes, V23.lanes]; \
	VCMEQ   V30.lanes, V16.lanes, V24.lanes;                    \
	VCMEQ   V30.lanes, V17.lanes, V25.lanes;                    \
	VCMEQ   V30.lanes, V18.lanes, V26.lanes;                    \
	VCMEQ   V30.lanes, V19.lanes, V27.lanes;                    \
	TAKE(V0, V1, V2, V3, V12, V13, V14, V15);                   \
	VADD    V31.lanes, V30.lanes, V30.lanes;                    \
	VADD    V20.lanes, V0.lanes, V0.lanes;                      \
	VADD    V21.lanes, V1.lanes, V1.lanes;                      \
	VADD    V22.lanes, V2.lanes, V2.lanes;                      \
	VADD    V23.lanes, V3.lanes, V3.lanes;                      \
	CMGT(size, 4, 0, 24);                                       \
	CMGT(size, 5, 1, 25);                                       \
	CMGT(size, 6, 2, 26);                                       \
	CMGT(size, 7, 3, 27);                                       \
	TAKE(V30, V30, V30, V30, V8, V9, V10, V11)

// TAKE copies four registers to four others, where the masks are set.
#define TAKE(a, b, c, d, toA, toB, toC, toD) \
	VBIT V24.B16, a.B16, toA.B16; \
	VBIT V25.B16, b.B16, toB.B16; \
	VBIT V26.B16, c.B16, toC.B16; \
	VBIT V27.B16, d.B16, toD.B16

// func scan32Vector(cells [][16]int32, order []int32, at *[16]int32, out *lanes[int32])
TEXT ·scan32Vector(SB), NOSPLIT, $0-64
	MOVD cells_base+0(FP), R0
	MOVD order_base+24(FP), R1
	MOVD order_len+32(FP), R2
	MOVD at+48(FP), R3
	MOVD out+56(FP), R4
	VLD1 (R3), [V16.S4, V17.S4, V18.S4, V19.S4]
	MOVD $1, R5
	VDUP R5, V31.S4
	START

next:
	STEP(S4, INT32, 6)
	SMAX(INT32, 0, 4, 4)
	SMAX(INT32, 1, 5, 5)
	SMAX(INT32, 2, 6, 6)
	SMAX(INT32, 3, 7, 7)
	SUBS $1, R2
	BNE  next

	VST1.P [V4.S4, V5.S4, V6.S4, V7.S4], 64(R4)
	VST1.P [V8.S4, V9.S4, V10.S4, V11.S4], 64(R4)
	VST1   [V12.S4, V13.S4, V14.S4, V15.S4], (R4)
	RET

// func scan64Vector(cells [][16]int64, order []int32, at *[16]int32, out *lanes[int64])
//
// The registers hold eight lanes, so there are two passes.
TEXT ·scan64Vector(SB), NOSPLIT, $0-64
	MOVD cells_base+0(FP), R0
	MOVD at+48(FP), R3
	MOVD out+56(FP), R4
	MOVD $1, R5
	VDUP R5, V31.D2
	MOVD $2, R6

half:
	MOVD   order_base+24(FP), R1
	MOVD   order_len+32(FP), R2
	VLD1.P 32(R3), [V20.S4, V21.S4]
	SXTL(32, 20, 16)
	SXTL2(32, 20, 17)
	SXTL(32, 21, 18)
	SXTL2(32, 21, 19)
	START

next:
	STEP(D2, INT64, 7)
	TAKE(V0, V1, V2, V3, V4, V5, V6, V7)
	SUBS $1, R2
	BNE  next

	ADD    $128, R4, R7
	ADD    $256, R4, R8
	VST1.P [V4.D2, V5.D2, V6.D2, V7.D2], 64(R4)
	VST1   [V8.D2, V9.D2, V10.D2, V11.D2], (R7)
	VST1   [V12.D2, V13.D2, V14.D2, V15.D2], (R8)
	ADD    $64, R0
	SUBS   $1, R6
	BNE    half
	RET
