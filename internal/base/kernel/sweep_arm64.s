//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// LOAD turns an index into its variable's address, and loads that. F30 is 0 and F31 is 1.
#define LOAD(index, y, step, clipped) \
	ADD   index<<4, R2, index; \
	FLDPD (index), (y, step);  \
	FMAXD F30, y, clipped;     \
	FMIND F31, clipped, clipped

// func sweepVector(rows []Row, vars []Var)
//
// Each row waits for the one before, so this is scalar code.
TEXT ·sweepVector(SB), NOSPLIT, $0-48
	MOVD  rows_base+0(FP), R0
	MOVD  rows_len+8(FP), R1
	MOVD  vars_base+24(FP), R2
	FMOVD ZR, F30
	FMOVD $1.0, F31
	CBZ   R1, done

next:
	LDPW   Row_A(R0), (R3, R4)
	MOVWU  Row_C(R0), R5
	LOAD(R3, F0, F16, F3)
	LOAD(R4, F1, F17, F4)
	LOAD(R5, F2, F18, F5)
	FMOVS  Row_Rate(R0), F6
	FCVTSD F6, F6
	FMOVD  Row_Multiplier(R0), F7
	FADDD  F4, F3
	FSUBD  F5, F3
	FMADDD F6, F7, F3, F3 // pressed
	FMAXD  F30, F3, F4
	FMIND  F6, F4
	FSUBD  F4, F3         // the new multiplier
	FMOVD  F3, Row_Multiplier(R0)
	FSUBD  F7, F3         // its rise
	FMSUBD F16, F0, F3, F0
	FMSUBD F17, F1, F3, F1
	FMADDD F18, F2, F3, F2
	FMOVD  F0, (R3)
	FMOVD  F1, (R4)
	FMOVD  F2, (R5)
	ADD    $Row__size, R0
	SUBS   $1, R1
	BNE    next

done:
	RET
