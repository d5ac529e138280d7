//go:build !purego

#include "textflag.h"

// Both passes keep the position in Y14 and -1 in Y15, and use Y12 and Y13 for
// masks. Each takes the sum at an item's own position before it steps over the
// item standing there.

#define STEP32(offset, sum, best, gap) \
	VPADDD    offset(SI)(AX*1), sum, sum; \
	VPCMPGTD  best, sum, Y12;             \
	VPMAXSD   sum, best, best;            \
	VPBLENDVB Y12, Y14, gap, gap

// func scan32Vector(cells [][16]int32, order []int32, at *[16]int32, out *lanes[int32])
TEXT ·scan32Vector(SB), NOSPLIT, $0-64
	MOVQ     cells_base+0(FP), SI
	MOVQ     order_base+24(FP), BX
	MOVQ     order_len+32(FP), CX
	MOVQ     at+48(FP), DX
	MOVQ     out+56(FP), DI
	VMOVDQU  (DX), Y8
	VMOVDQU  32(DX), Y9
	VPXOR    Y0, Y0, Y0 // sum
	VPXOR    Y1, Y1, Y1
	VPXOR    Y2, Y2, Y2 // best
	VPXOR    Y3, Y3, Y3
	VPXOR    Y4, Y4, Y4 // gap
	VPXOR    Y5, Y5, Y5
	VPXOR    Y6, Y6, Y6 // here
	VPXOR    Y7, Y7, Y7
	VPXOR    Y14, Y14, Y14
	VPCMPEQD Y15, Y15, Y15

next:
	MOVL      (BX), AX
	SHLQ      $6, AX
	VPCMPEQD  Y14, Y8, Y12
	VPCMPEQD  Y14, Y9, Y13
	VPBLENDVB Y12, Y0, Y6, Y6
	VPBLENDVB Y13, Y1, Y7, Y7
	VPSUBD    Y15, Y14, Y14
	STEP32(0, Y0, Y2, Y4)
	STEP32(32, Y1, Y3, Y5)
	ADDQ      $4, BX
	DECQ      CX
	JNZ       next

	VMOVDQU Y2, (DI)
	VMOVDQU Y3, 32(DI)
	VMOVDQU Y4, 64(DI)
	VMOVDQU Y5, 96(DI)
	VMOVDQU Y6, 128(DI)
	VMOVDQU Y7, 160(DI)
	VZEROUPPER
	RET

#define STEP64(offset, sum, best, gap) \
	VPADDQ    offset(SI)(AX*1), sum, sum; \
	VPCMPGTQ  best, sum, Y12;             \
	VPBLENDVB Y12, sum, best, best;       \
	VPBLENDVB Y12, Y14, gap, gap

// func scan64Vector(cells [][16]int64, order []int32, at *[16]int32, out *lanes[int64])
//
// The registers hold eight lanes, so there are two passes.
TEXT ·scan64Vector(SB), NOSPLIT, $0-64
	MOVQ     cells_base+0(FP), SI
	MOVQ     at+48(FP), DX
	MOVQ     out+56(FP), DI
	MOVQ     $2, R8
	VPCMPEQD Y15, Y15, Y15

half:
	MOVQ      order_base+24(FP), BX
	MOVQ      order_len+32(FP), CX
	VPMOVSXDQ (DX), Y8
	VPMOVSXDQ 16(DX), Y9
	VPXOR     Y0, Y0, Y0 // sum
	VPXOR     Y1, Y1, Y1
	VPXOR     Y2, Y2, Y2 // best
	VPXOR     Y3, Y3, Y3
	VPXOR     Y4, Y4, Y4 // gap
	VPXOR     Y5, Y5, Y5
	VPXOR     Y6, Y6, Y6 // here
	VPXOR     Y7, Y7, Y7
	VPXOR     Y14, Y14, Y14

next:
	MOVL      (BX), AX
	SHLQ      $7, AX
	VPCMPEQQ  Y14, Y8, Y12
	VPCMPEQQ  Y14, Y9, Y13
	VPBLENDVB Y12, Y0, Y6, Y6
	VPBLENDVB Y13, Y1, Y7, Y7
	VPSUBQ    Y15, Y14, Y14
	STEP64(0, Y0, Y2, Y4)
	STEP64(32, Y1, Y3, Y5)
	ADDQ      $4, BX
	DECQ      CX
	JNZ       next

	VMOVDQU Y2, (DI)
	VMOVDQU Y3, 32(DI)
	VMOVDQU Y4, 128(DI)
	VMOVDQU Y5, 160(DI)
	VMOVDQU Y6, 256(DI)
	VMOVDQU Y7, 288(DI)
	ADDQ    $64, SI
	ADDQ    $32, DX
	ADDQ    $64, DI
	DECQ    R8
	JNZ     half
	VZEROUPPER
	RET
