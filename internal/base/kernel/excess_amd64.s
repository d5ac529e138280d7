//go:build !purego

#include "textflag.h"

// CLAMP leaves in sums the positive lanes, added in pairs to 32 bits.
#define CLAMP(sums) \
	VPMAXSW  Y15, sums, sums; \
	VPMADDWD Y14, sums, sums

// func excessVector(table [][64]int16, rows []uint16, keys []int32, lengths []uint8) int64
TEXT ·excessVector(SB), NOSPLIT, $0-104
	MOVQ     table_base+0(FP), R8
	MOVQ     rows_base+24(FP), R9
	MOVQ     keys_base+48(FP), SI
	MOVQ     lengths_base+72(FP), DI
	MOVQ     lengths_len+80(FP), DX
	VPXOR    Y15, Y15, Y15
	VPCMPEQW Y14, Y14, Y14
	VPSRLW   $15, Y14, Y14 // ones
	VPXOR    Y13, Y13, Y13 // the total, in four parts

list:
	MOVBLZX (DI), CX
	VPXOR   Y0, Y0, Y0
	VPXOR   Y1, Y1, Y1
	VPXOR   Y2, Y2, Y2
	VPXOR   Y3, Y3, Y3

key:
	MOVL    (SI), AX
	MOVWLZX (R9)(AX*2), AX
	SHLL    $7, AX
	ADDQ    R8, AX
	VPADDW  (AX), Y0, Y0
	VPADDW  32(AX), Y1, Y1
	VPADDW  64(AX), Y2, Y2
	VPADDW  96(AX), Y3, Y3
	ADDQ    $4, SI
	DECL    CX
	JNZ     key

	CLAMP(Y0); CLAMP(Y1); CLAMP(Y2); CLAMP(Y3)
	VPADDD       Y1, Y0, Y0
	VPADDD       Y3, Y2, Y2
	VPADDD       Y2, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPADDD       X1, X0, X0
	VPMOVZXDQ    X0, Y0
	VPADDQ       Y0, Y13, Y13
	INCQ         DI
	DECQ         DX
	JNZ          list

	VEXTRACTI128 $1, Y13, X0
	VPADDQ       X0, X13, X0
	VPSRLDQ      $8, X0, X1
	VPADDQ       X1, X0, X0
	VMOVQ        X0, ret+96(FP)
	VZEROUPPER
	RET
