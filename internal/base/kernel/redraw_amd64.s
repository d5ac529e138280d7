//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// EARN adds the margins in Y9 to sum, in the lanes where the keys in Y8 are larger.
#define EARN(keys, sum, scratch) \
	VPCMPGTD keys, Y8, scratch \
	VPAND    Y9, scratch, scratch \
	VPADDD   scratch, sum, sum

// OFFER adds the next row of noise to sum, and takes the gap after keys where that
// beats the best. It leaves for chosen after the last adjacency.
#define OFFER(keys, sum) \
	ADDQ       R10, R11 \
	ANDQ       $(const_NoiseRows-1), R11 \
	VMULPS     Noise_Gumbel(R8)(R11*4), Y15, Y8 \
	VCVTTPS2DQ Y8, Y8 \
	VPADDD     Y8, sum, sum \
	VPCMPGTD   Y14, sum, Y8 \
	VPMAXSD    sum, Y14, Y14 \
	VPBLENDVB  Y8, keys, Y13, Y13 \
	ADDQ       $32, AX \
	CMPQ       AX, CX \
	JGE        chosen

// func redrawVector(out *[GroupSize]int32, keys []int32, adjacencies []Adjacency, gathered *[maxVectorDegree + 3][GroupSize]int32, noise *Noise, temperature float32, row, stride int)
TEXT ·redrawVector(SB), NOSPLIT, $0-96
	MOVQ         keys_base+8(FP), DX
	MOVQ         adjacencies_base+32(FP), SI
	MOVQ         adjacencies_len+40(FP), CX
	MOVQ         gathered+56(FP), DI
	MOVQ         noise+64(FP), R8
	VBROADCASTSS temperature+72(FP), Y15
	MOVQ         row+80(FP), R9
	MOVQ         stride+88(FP), R10
	MOVQ         R9, R11
	SHLQ         $5, CX // the bytes of gathered keys; an adjacency takes twice as many

	// Y14 is the best score and Y13 the key that its gap follows. The first gap earns all.
	VMULPS     Noise_Gumbel(R8)(R9*4), Y15, Y14
	VCVTTPS2DQ Y14, Y14
	VPXOR      Y13, Y13, Y13
	XORQ       AX, AX
	TESTQ      CX, CX
	JZ         chosen

gather:
	VMOVDQU    Adjacency_Item(SI)(AX*2), Y0
	VPCMPEQD   Y1, Y1, Y1
	VPXOR      Y2, Y2, Y2
	VPGATHERDD Y1, (DX)(Y0*4), Y2
	VMOVDQU    Y2, (DI)(AX*1)
	VPADDD     Adjacency_Margin(SI)(AX*2), Y14, Y14
	ADDQ       $32, AX
	CMPQ       AX, CX
	JLT        gather
	XORQ       AX, AX

gaps: // four at a time
	VMOVDQU (DI)(AX*1), Y0
	VMOVDQU 32(DI)(AX*1), Y1
	VMOVDQU 64(DI)(AX*1), Y2
	VMOVDQU 96(DI)(AX*1), Y3
	VPXOR   Y4, Y4, Y4
	VPXOR   Y5, Y5, Y5
	VPXOR   Y6, Y6, Y6
	VPXOR   Y7, Y7, Y7
	XORQ    BX, BX

others:
	VMOVDQU (DI)(BX*1), Y8
	VMOVDQU Adjacency_Margin(SI)(BX*2), Y9
	EARN(Y0, Y4, Y10)
	EARN(Y1, Y5, Y11)
	EARN(Y2, Y6, Y10)
	EARN(Y3, Y7, Y11)
	ADDQ    $32, BX
	CMPQ    BX, CX
	JLT     others

	OFFER(Y0, Y4)
	OFFER(Y1, Y5)
	OFFER(Y2, Y6)
	OFFER(Y3, Y7)
	JMP gaps

chosen:
	// Y3 is the first key of the gap. Less that, and without a sign, the smallest key is
	// the gap's width.
	VPCMPEQD Y1, Y1, Y1
	VPSUBD   Y1, Y13, Y3
	VPSRLD   $1, Y1, Y2 // LastKey
	VPSUBD   Y3, Y2, Y4
	XORQ     AX, AX
	JMP      more

narrow:
	VMOVDQU (DI)(AX*1), Y0
	VPSUBD  Y3, Y0, Y0
	VPMINUD Y0, Y4, Y4
	ADDQ    $32, AX

more:
	CMPQ AX, CX
	JLT  narrow

	VCVTDQ2PS  Y4, Y4
	VMULPS     Noise_Landing(R8)(R9*4), Y4, Y4
	VCVTTPS2DQ Y4, Y4
	VPADDD     Y3, Y4, Y4
	VPADDD     Y1, Y2, Y2
	VPMINSD    Y2, Y4, Y4
	MOVQ       out+0(FP), DI
	VMOVDQU    Y4, (DI)
	VZEROUPPER
	RET
