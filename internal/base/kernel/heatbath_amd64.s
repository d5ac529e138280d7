//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// STEP passes one item. Y0 is the running sum, Y1 the best draw, Y2 its gap, Y14
// the present gap and Y15 -1.
#define STEP(i) \
	MOVWLZX      (2*i)(BX)(CX*2), AX;   \
	SHLL         $5, AX;                \
	VPADDSW      (SI)(AX*1), Y0, Y0;    \
	VPBROADCASTD (4*i+4)(DX)(CX*4), Y3; \
	VPSUBW       Y15, Y14, Y14;         \
	VPADDSW      Y0, Y3, Y3;            \
	VPCMPGTW     Y1, Y3, Y4;            \
	VPMAXSW      Y3, Y1, Y1;            \
	VPBLENDVB    Y4, Y14, Y2, Y2

#define FOUR(i) \
	PREFETCHT1 (32*i)(R12);    \
	PREFETCHT1 (32*i+64)(R12); \
	STEP(i); STEP((i+1)); STEP((i+2)); STEP((i+3))

// RANK adds one to Y5 in each lane that arrives behind lane l.
#define RANK(l) \
	VPBROADCASTW (2*l)(SP), Y3;                        \
	VPSUBW       (shuffles_later+32*l)(R10), Y2, Y4; \
	VPCMPGTW     Y3, Y4, Y4;                           \
	VPSUBW       Y4, Y5, Y5

// func heatBathVector(c *Chain, block int, cells [][16]int16, noise [][2]int16)
TEXT ·heatBathVector(SB), NOSPLIT, $64-64
	MOVQ c+0(FP), DI
	MOVQ cells_base+16(FP), SI
	MOVQ noise_base+40(FP), DX
	MOVQ Chain_Order(DI), BX
	MOVQ (Chain_Order+8)(DI), R8
	MOVQ Chain_wider(DI), R9
	MOVQ Chain_moves(DI), R10
	MOVQ Chain_holes(DI), R11

	// Draw each lane's gap, while fetching the next block's cells.
	VPXOR        Y0, Y0, Y0
	VPBROADCASTD (DX), Y1
	VPXOR        Y2, Y2, Y2
	VPXOR        Y14, Y14, Y14
	VPCMPEQW     Y15, Y15, Y15
	MOVQ         R8, R12
	SHLQ         $5, R12
	ADDQ         SI, R12
	XORL         CX, CX

draw:
	FOUR(0); FOUR(4); FOUR(8); FOUR(12)
	VPSUBSW    Y0, Y1, Y1
	VPXOR      Y0, Y0, Y0
	ADDQ       $512, R12
	ADDQ       $16, CX
	CMPQ       CX, R8
	JLT        draw

	// A lane's place in the wider order is its gap plus the lanes that arrive before it.
	VMOVDQU Y2, (SP)
	VMOVDQA Y2, Y5
	RANK(0); RANK(1); RANK(2); RANK(3)
	RANK(4); RANK(5); RANK(6); RANK(7)
	RANK(8); RANK(9); RANK(10); RANK(11)
	RANK(12); RANK(13); RANK(14); RANK(15)
	VMOVDQU Y5, 32(SP)
	XORL    DX, DX

mark:
	MOVWLZX 32(SP)(DX*2), AX
	MOVL    AX, CX
	ANDL    $7, CX
	SHRL    $3, AX
	XORL    R12, R12
	BTSL    CX, R12
	ORB     R12, (R11)(AX*1)
	INCL    DX
	CMPL    DX, $16
	JLT     mark

	// Copy the order, leaving holes at those places.
	ADDQ $16, R8
	MOVQ BX, SI
	XORL CX, CX

open:
	MOVBLZX (R11), AX
	MOVB    $0, (R11)
	POPCNTL AX, DX
	ADDL    AX, AX
	VMOVDQU (SI), X0
	VPSHUFB shuffles_open(R10)(AX*8), X0, X0
	VMOVDQU X0, (R9)(CX*2)
	NEGQ    DX
	LEAQ    16(SI)(DX*2), SI
	INCQ    R11
	ADDQ    $8, CX
	CMPQ    CX, R8
	JLT     open

	// Fill the holes with the block's items, flagged.
	MOVQ         block+8(FP), CX
	VMOVD        CX, X6
	VPBROADCASTW X6, X6
	SHLL         $4, CX
	ORL          $0x8000, CX
	XORL         DX, DX

fill:
	MOVWLZX 32(SP)(DX*2), AX
	MOVW    CX, (R9)(AX*2)
	INCL    CX
	INCL    DX
	CMPL    DX, $16
	JLT     fill

	// Copy it back without the block's unflagged items, and without the flags.
	VPSRLW $1, X15, X7
	VPXOR  X8, X8, X8
	XORL   CX, CX

close:
	VMOVDQU   (R9)(CX*2), X0
	VPSRLW    $4, X0, X1
	VPCMPEQW  X6, X1, X1
	VPACKSSWB X8, X1, X1
	VPMOVMSKB X1, AX
	POPCNTL   AX, DX
	ADDL      AX, AX
	VPAND     X7, X0, X0
	VPSHUFB   shuffles_close(R10)(AX*8), X0, X0
	VMOVDQU   X0, (BX)
	NEGQ      DX
	LEAQ      16(BX)(DX*2), BX
	ADDQ      $8, CX
	CMPQ      CX, R8
	JLT       close

	VZEROUPPER
	RET
