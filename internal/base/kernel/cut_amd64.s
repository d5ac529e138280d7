//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The cut is in SI, the variables in DI, the term in R8, 0 in Y14 and 1 in Y15.

// PLACES puts the offsets of four variables, halved, in AX, BX, DX and R9.
#define PLACES \
	MOVL (Cut_Vars+0)(SI)(R8*4), AX;  \
	MOVL (Cut_Vars+4)(SI)(R8*4), BX;  \
	MOVL (Cut_Vars+8)(SI)(R8*4), DX;  \
	MOVL (Cut_Vars+12)(SI)(R8*4), R9; \
	ADDL AX, AX;                      \
	ADDL BX, BX;                      \
	ADDL DX, DX;                      \
	ADDL R9, R9

// TERMS loads four variables into Y2 and Y3, their Ys into Y4 and their
// coefficients into Y5, and adds the terms to Y0.
#define TERMS \
	PLACES;                                     \
	VMOVUPD     (DI)(AX*8), X2;                 \
	VMOVUPD     (DI)(BX*8), X3;                 \
	VINSERTF128 $1, (DI)(DX*8), Y2, Y2;         \
	VINSERTF128 $1, (DI)(R9*8), Y3, Y3;         \
	VPMOVSXBD   Cut_Coefficients(SI)(R8*1), X5; \
	VCVTDQ2PD   X5, Y5;                         \
	VUNPCKLPD   Y3, Y2, Y4;                     \
	VMAXPD      Y14, Y4, Y6;                    \
	VMINPD      Y15, Y6, Y6;                    \
	VFMADD231PD Y5, Y6, Y0

#define ACROSS(y, x) \
	VEXTRACTF128 $1, y, X2; \
	VADDPD       X2, x, x;  \
	VUNPCKHPD    x, x, X2;  \
	VADDSD       X2, x, x

// func sweepCutsVector(cuts []Cut, vars []Var, rate, epsilon float64)
//
// The frame keeps, for each four terms, their Ys, their steps, and their steps
// times their coefficients.
TEXT ·sweepCutsVector(SB), NOSPLIT, $608-64
	MOVQ   cuts_base+0(FP), SI
	MOVQ   cuts_len+8(FP), CX
	MOVQ   vars_base+24(FP), DI
	VMOVSD rate+48(FP), X12
	VMOVSD epsilon+56(FP), X13
	LEAQ   31(SP), R10
	ANDQ   $-32, R10
	VXORPD Y14, Y14, Y14
	MOVQ   $0x3ff0000000000000, AX
	VMOVQ  AX, X15
	VBROADCASTSD X15, Y15
	TESTQ  CX, CX
	JZ     done

cut:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	XORL   R8, R8

read:
	TERMS
	VUNPCKHPD   Y3, Y2, Y6
	VMULPD      Y5, Y6, Y7
	VFMADD231PD Y5, Y7, Y1
	VMOVAPD     Y4, (R10)(R8*8)
	VMOVAPD     Y6, 192(R10)(R8*8)
	VMOVAPD     Y7, 384(R10)(R8*8)
	ADDQ        $4, R8
	CMPQ        R8, Cut_Size(SI)
	JLT         read

	ACROSS(Y0, X0)
	ACROSS(Y1, X1)
	VSUBSD       Cut_Limit(SI), X0, X0
	VADDSD       X13, X1, X1
	VDIVSD       X1, X12, X1
	VMOVSD       Cut_Multiplier(SI), X7
	VFMADD213SD  X7, X1, X0
	VMAXSD       X14, X0, X0
	VMOVSD       X0, Cut_Multiplier(SI)
	VSUBSD       X7, X0, X0
	VBROADCASTSD X0, Y0

	// Last term first, so that the padding is overwritten. Whole variables are
	// stored, so that the next cut's loads can be served from these stores.
write:
	SUBQ         $4, R8
	PLACES
	VMOVAPD      (R10)(R8*8), Y4
	VFNMADD231PD 384(R10)(R8*8), Y0, Y4
	VUNPCKLPD    192(R10)(R8*8), Y4, Y2
	VUNPCKHPD    192(R10)(R8*8), Y4, Y3
	VEXTRACTF128 $1, Y3, (DI)(R9*8)
	VEXTRACTF128 $1, Y2, (DI)(DX*8)
	VMOVUPD      X3, (DI)(BX*8)
	VMOVUPD      X2, (DI)(AX*8)
	TESTQ        R8, R8
	JNZ          write

	ADDQ $Cut__size, SI
	DECQ CX
	JNZ  cut

done:
	VZEROUPPER
	RET
