//go:build !purego

#include "textflag.h"

// func extremesVector(matrix, base, rows []int32, out []Range)
TEXT ·extremesVector(SB), NOSPLIT, $0-96
	MOVQ  matrix_base+0(FP), R8
	MOVQ  base_base+24(FP), BX
	MOVQ  base_len+32(FP), R9
	MOVQ  rows_base+48(FP), R10
	MOVQ  rows_len+56(FP), CX
	MOVQ  out_base+72(FP), DI
	SHLQ  $2, R9
	TESTQ CX, CX
	JZ    done

row:
	MOVL    (R10), SI
	IMULQ   R9, SI
	ADDQ    R8, SI
	VMOVDQU (SI), Y0
	VPSUBD  (BX), Y0, Y0 // min
	VMOVDQA Y0, Y1       // max
	MOVQ    R9, AX
	SUBQ    $32, AX
	JZ      reduce

next:
	VMOVDQU (SI)(AX*1), Y2
	VPSUBD  (BX)(AX*1), Y2, Y2
	VPMINSD Y2, Y0, Y0
	VPMAXSD Y2, Y1, Y1
	SUBQ    $32, AX
	JNZ     next

reduce:
	VEXTRACTI128 $1, Y0, X2
	VEXTRACTI128 $1, Y1, X3
	VPMINSD      X2, X0, X0
	VPMAXSD      X3, X1, X1
	VPUNPCKLDQ   X1, X0, X2 // from here, minima in even lanes and maxima in odd
	VPUNPCKHDQ   X1, X0, X3
	VPMINSD      X3, X2, X0
	VPMAXSD      X3, X2, X1
	VPBLENDD     $10, X1, X0, X2
	VPSHUFD      $14, X2, X3
	VPMINSD      X3, X2, X0
	VPMAXSD      X3, X2, X1
	VPBLENDD     $10, X1, X0, X2
	VMOVQ        X2, (DI)
	ADDQ         $4, R10
	ADDQ         $8, DI
	DECQ         CX
	JNZ          row

done:
	VZEROUPPER
	RET
