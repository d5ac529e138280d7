//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "../neon_arm64.h"

// LOWER takes the register numbered least down to that numbered far, plus the step in V8.
#define LOWER(far, least) SQADD(INT16, 8, far, far); SMIN(INT16, far, least, least)

// func shortenVector(item *Distances, table []Distances, darts []Dart, toll int32) bool
TEXT ·shortenVector(SB), NOSPLIT, $0-65
	MOVD  item+0(FP), R0
	MOVD  table_base+8(FP), R1
	MOVD  darts_base+32(FP), R2
	MOVD  darts_len+40(FP), R3
	MOVWU toll+56(FP), R4
	VLD1  (R0), [V0.H8, V1.H8, V2.H8, V3.H8]
	CBZ   R3, done

next:
	MOVWU Dart_Far(R2), R5
	MOVWU Dart_Length(R2), R6
	ADD   R5<<6, R1, R5
	ADD   R6>>const_Shift, R4, R6
	VDUP  R6, V8.H8
	VLD1  (R5), [V4.H8, V5.H8, V6.H8, V7.H8]
	LOWER(4, 0)
	LOWER(5, 1)
	LOWER(6, 2)
	LOWER(7, 3)
	ADD   $Dart__size, R2
	SUBS  $1, R3
	BNE   next

done:
	VLD1 (R0), [V4.H8, V5.H8, V6.H8, V7.H8]
	VST1 [V0.H8, V1.H8, V2.H8, V3.H8], (R0)
	VEOR V0.B16, V4.B16, V4.B16
	VEOR V1.B16, V5.B16, V5.B16
	VEOR V2.B16, V6.B16, V6.B16
	VEOR V3.B16, V7.B16, V7.B16
	VORR V5.B16, V4.B16, V4.B16
	VORR V7.B16, V6.B16, V6.B16
	VORR V6.B16, V4.B16, V4.B16
	VMOV V4.D[0], R5
	VMOV V4.D[1], R6
	ORR  R6, R5
	CMP  $0, R5
	CSET NE, R5
	MOVB R5, ret+64(FP)
	RET
