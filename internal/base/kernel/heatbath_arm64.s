//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// STEP passes one item. V0 and V1 are the running sums, V2 and V3 the best draws, V4
// and V5 their gaps, V30 the present gap and V31 1.
#define STEP \
	MOVHU.P 2(R8), R9;                \
	ADD     R9<<5, R1, R9;            \
	VLD1    (R9), [V16.H8, V17.H8];   \
	VLD1R.P 4(R2), [V18.S4];          \
	VADD    V31.H8, V30.H8, V30.H8;   \
	SQADD(INT16, 16, 0, 0);           \
	SQADD(INT16, 17, 1, 1);           \
	SQADD(INT16, 18, 0, 16);          \
	SQADD(INT16, 18, 1, 17);          \
	CMGT(INT16, 2, 16, 20);           \
	CMGT(INT16, 3, 17, 21);           \
	SMAX(INT16, 16, 2, 2);            \
	SMAX(INT16, 17, 3, 3);            \
	VBIT    V20.B16, V30.B16, V4.B16; \
	VBIT    V21.B16, V30.B16, V5.B16

#define FOUR \
	PRFM (R11), PLDL2KEEP;   \
	PRFM 64(R11), PLDL2KEEP; \
	ADD  $128, R11;          \
	STEP; STEP; STEP; STEP

// RANK adds one to V6 and V7 in each lane that arrives behind lane l of gaps. R8 walks
// down the table of later lanes.
#define RANK(gaps, l) \
	VDUP   gaps.H[l], V18.H8;        \
	VLD1.P 32(R8), [V16.H8, V17.H8]; \
	VSUB   V16.H8, V4.H8, V16.H8;    \
	VSUB   V17.H8, V5.H8, V17.H8;    \
	CMGT(INT16, 18, 16, 16);         \
	CMGT(INT16, 18, 17, 17);         \
	VSUB   V16.H8, V6.H8, V6.H8;     \
	VSUB   V17.H8, V7.H8, V7.H8

#define RANK8(gaps) \
	RANK(gaps, 0); RANK(gaps, 1); RANK(gaps, 2); RANK(gaps, 3); \
	RANK(gaps, 4); RANK(gaps, 5); RANK(gaps, 6); RANK(gaps, 7)

// func heatBathVector(c *Chain, block int, cells [][16]int16, noise [][2]int16)
TEXT ·heatBathVector(SB), NOSPLIT, $32-64
	MOVD c+0(FP), R0
	MOVD cells_base+16(FP), R1
	MOVD noise_base+40(FP), R2
	MOVD Chain_Order(R0), R3
	MOVD (Chain_Order+8)(R0), R4
	MOVD Chain_wider(R0), R5
	MOVD Chain_moves(R0), R6
	MOVD Chain_holes(R0), R7

	// Draw each lane's gap, while fetching the next block's cells.
	ZERO4(V0, V1, V4, V5)
	ZERO(V30)
	VLD1R.P 4(R2), [V2.S4]
	VMOV    V2.B16, V3.B16
	MOVD    $1, R13
	VDUP    R13, V31.H8
	MOVD    R3, R8
	MOVD    R4, R10
	ADD     R4<<5, R1, R11

draw:
	FOUR; FOUR; FOUR; FOUR
	SQSUB(INT16, 0, 2, 2)
	SQSUB(INT16, 1, 3, 3)
	ZERO(V0)
	ZERO(V1)
	SUBS $16, R10
	BGT  draw

	// A lane's place in the wider order is its gap plus the lanes that arrive before it.
	VMOV V4.B16, V6.B16
	VMOV V5.B16, V7.B16
	ADD  $shuffles_later, R6, R8
	RANK8(V4)
	RANK8(V5)
	MOVD $places-32(SP), R12
	VST1 [V6.H8, V7.H8], (R12)
	MOVD ZR, R10

mark:
	MOVHU (R12)(R10<<1), R8
	AND   $7, R8, R9
	LSR   $3, R8
	LSL   R9, R13, R9
	MOVBU (R7)(R8), R11
	ORR   R9, R11
	MOVB  R11, (R7)(R8)
	ADD   $1, R10
	CMP   $16, R10
	BLT   mark

	// Copy the order, leaving holes at those places.
	ADD  $16, R4
	ADD  $shuffles_open, R6, R14
	MOVD R3, R1
	MOVD R5, R2
	MOVD R4, R10

open:
	MOVBU   (R7), R8
	MOVB.P  ZR, 1(R7)
	FMOVD   R8, F2
	VCNT    V2.B8, V2.B8
	FMOVD   F2, R9
	ADD     R8<<4, R14, R8
	VLD1    (R8), [V1.B16]
	VLD1.P  16(R1), [V0.B16]
	VTBL    V1.B16, [V0.B16], V0.B16
	VST1.P  [V0.B16], 16(R2)
	SUB     R9<<1, R1
	SUBS    $8, R10
	BGT     open

	// Fill the holes with the block's items, flagged.
	MOVD block+8(FP), R9
	VDUP R9, V6.H8
	LSL  $4, R9
	ORR  $0x8000, R9
	MOVD ZR, R10

fill:
	MOVHU (R12)(R10<<1), R8
	MOVH  R9, (R5)(R8<<1)
	ADD   $1, R9
	ADD   $1, R10
	CMP   $16, R10
	BLT   fill

	// Copy it back without the block's unflagged items, and without the flags. Lane i of
	// V8 is 256 + 1<<i, so that one sum gives both the mask of those items and their count.
	MOVD  $0x7fff, R8
	VDUP  R8, V7.H8
	VMOVQ $0x0108010401020101, $0x0180014001200110, V8
	ADD   $shuffles_close, R6, R14

close:
	VLD1.P 16(R5), [V0.H8]
	VUSHR  $4, V0.H8, V1.H8
	VCMEQ  V6.H8, V1.H8, V1.H8
	VAND   V8.B16, V1.B16, V1.B16
	VADDV  V1.H8, V1
	FMOVD  F1, R8
	LSR    $8, R8, R9
	ADD    R8.UXTB<<4, R14, R8
	VLD1   (R8), [V1.B16]
	VAND   V7.B16, V0.B16, V0.B16
	VTBL   V1.B16, [V0.B16], V0.B16
	VST1.P [V0.B16], 16(R3)
	SUB    R9<<1, R3
	SUBS   $8, R4
	BGT    close
	RET
