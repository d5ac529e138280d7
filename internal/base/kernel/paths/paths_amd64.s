//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func shortenVector(item *Distances, table []Distances, darts []Dart, toll int32) bool
TEXT ·shortenVector(SB), NOSPLIT, $0-65
	MOVQ    item+0(FP), DI
	MOVQ    table_base+8(FP), SI
	MOVQ    darts_base+32(FP), DX
	MOVQ    darts_len+40(FP), CX
	MOVL    toll+56(FP), R8
	VMOVDQU 0(DI), Y0
	VMOVDQU 32(DI), Y1
	TESTQ   CX, CX
	JZ      done

next:
	MOVL         Dart_Far(DX), AX
	MOVL         Dart_Length(DX), BX
	SHLQ         $6, AX
	SHRL         $const_Shift, BX
	ADDL         R8, BX
	VMOVD        BX, X2
	VPBROADCASTW X2, Y2
	VPADDSW      0(SI)(AX*1), Y2, Y3
	VPADDSW      32(SI)(AX*1), Y2, Y4
	VPMINSW      Y3, Y0, Y0
	VPMINSW      Y4, Y1, Y1
	ADDQ         $Dart__size, DX
	DECQ         CX
	JNZ          next

done:
	VPXOR   0(DI), Y0, Y2
	VPXOR   32(DI), Y1, Y3
	VMOVDQU Y0, 0(DI)
	VMOVDQU Y1, 32(DI)
	VPOR    Y2, Y3, Y3
	VPTEST  Y3, Y3
	SETNE   ret+64(FP)
	VZEROUPPER
	RET
