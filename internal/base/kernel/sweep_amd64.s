//go:build !purego

#include "textflag.h"

#define LOAD(field, index, y, x) \
	MOVL   field(SI), index;  \
	SHLQ   $4, index;         \
	VMOVSD (DI)(index*1), y;  \
	VMAXSD X14, y, x;         \
	VMINSD X15, x, x

// func sweepVector(rows []Row, vars []Var)
TEXT ·sweepVector(SB), NOSPLIT, $0-48
	MOVQ   rows_base+0(FP), SI
	MOVQ   rows_len+8(FP), CX
	MOVQ   vars_base+24(FP), DI
	VXORPD X14, X14, X14
	MOVQ   $0x3ff0000000000000, AX
	VMOVQ  AX, X15
	TESTQ  CX, CX
	JZ     done

next:
	LOAD(0, AX, X0, X3)
	LOAD(4, BX, X1, X4)
	LOAD(8, DX, X2, X5)
	VCVTSS2SD    12(SI), X14, X6 // rate
	VMOVSD       16(SI), X7      // multiplier
	VADDSD       X4, X3, X3
	VSUBSD       X5, X3, X3
	VFMADD213SD  X7, X6, X3      // pressed
	VMAXSD       X14, X3, X4
	VMINSD       X6, X4, X4
	VSUBSD       X4, X3, X3      // the new multiplier
	VMOVSD       X3, 16(SI)
	VSUBSD       X7, X3, X3      // its rise
	VFNMADD231SD 8(DI)(AX*1), X3, X0
	VFNMADD231SD 8(DI)(BX*1), X3, X1
	VFMADD231SD  8(DI)(DX*1), X3, X2
	VMOVSD       X0, (DI)(AX*1)
	VMOVSD       X1, (DI)(BX*1)
	VMOVSD       X2, (DI)(DX*1)
	ADDQ         $24, SI
	DECQ         CX
	JNZ          next

done:
	RET
