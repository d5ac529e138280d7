//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "../neon_arm64.h"

// The eight lanes take two registers. These work on both: d and e are n and o against m and p.
#define ADD2(m, p, n, o, d, e) FADD(FLOAT32, m, n, d); FADD(FLOAT32, p, o, e)
#define SUB2(m, p, n, o, d, e) FSUB(FLOAT32, m, n, d); FSUB(FLOAT32, p, o, e)

// And these take one m for both.
#define MUL2(m, n, o, d, e) FMUL(FLOAT32, m, n, d); FMUL(FLOAT32, m, o, e)
#define MAX2(m, n, o, d, e) FMAX(FLOAT32, m, n, d); FMAX(FLOAT32, m, o, e)
#define MIN2(m, n, o, d, e) FMIN(FLOAT32, m, n, d); FMIN(FLOAT32, m, o, e)

#define SPLAT(bits, v) MOVW $(bits), R9; VDUP R9, v.S4

// Throughout, V30 is 0, V31 is 1, V28 and V29 are the ceiling and R2 has the variables.
#define BEGIN ZERO(V30); SPLAT(0x3f800000, V31)

#define CLIP(n, o, d, e) MAX2(30, n, o, d, e); MIN2(31, d, e, d, e)

// LOAD turns an index into its variable's address, and loads that and its step.
#define LOAD(index, low, high, step) \
	ADD   index<<2, R6, R9;    \
	VLD1R (R9), [step.S4];     \
	ADD   index<<5, R2, index; \
	VLD1  (index), [low.S4, high.S4]

// func sweepVector(rows []Row, y []Lanes, steps []float32, ceiling *Lanes)
TEXT ·sweepVector(SB), NOSPLIT, $0-80
	MOVD rows_base+0(FP), R0
	MOVD rows_len+8(FP), R1
	MOVD y_base+24(FP), R2
	MOVD steps_base+48(FP), R6
	BEGIN
	ZERO(V28)
	ZERO(V29)
	CBZ  R1, done

next:
	LDPW  Row_A(R0), (R3, R4)
	MOVWU Row_C(R0), R5
	LOAD(R3, V0, V1, V16)
	LOAD(R4, V2, V3, V17)
	LOAD(R5, V4, V5, V18)
	ADD   $Row_Rate, R0, R9
	VLD1R (R9), [V19.S4]
	VLD1  (R0), [V20.S4, V21.S4]
	CLIP(0, 1, 6, 7)
	CLIP(2, 3, 8, 9)
	CLIP(4, 5, 10, 11)
	ADD2(8, 9, 6, 7, 6, 7)
	SUB2(10, 11, 6, 7, 6, 7)
	MUL2(19, 6, 7, 6, 7)
	ADD2(20, 21, 6, 7, 6, 7)     // pressed
	MAX2(30, 6, 7, 8, 9)         // above
	MIN2(19, 8, 9, 10, 11)       // held
	SUB2(10, 11, 6, 7, 6, 7)
	VST1  [V6.S4, V7.S4], (R0)
	SUB2(20, 21, 6, 7, 6, 7)     // rise
	SUB2(10, 11, 8, 9, 8, 9)
	ADD2(8, 9, 28, 29, 28, 29)
	MUL2(16, 6, 7, 8, 9)
	MUL2(17, 6, 7, 10, 11)
	MUL2(18, 6, 7, 12, 13)
	SUB2(8, 9, 0, 1, 0, 1)
	SUB2(10, 11, 2, 3, 2, 3)
	ADD2(12, 13, 4, 5, 4, 5)
	VST1  [V0.S4, V1.S4], (R3)
	VST1  [V2.S4, V3.S4], (R4)
	VST1  [V4.S4, V5.S4], (R5)
	ADD   $Row__size, R0
	SUBS  $1, R1
	BNE   next

done:
	MOVD ceiling+72(FP), R0
	VST1 [V28.S4, V29.S4], (R0)
	RET

// TERM takes the term at R4: its variable to V4 and V5, from the address R3, its
// coefficient to V6 and its push to V7.
#define TERM \
	MOVWU.P 4(R4), R3;             \
	VLD2R.P 8(R4), [V6.S4, V7.S4]; \
	ADD     R3<<5, R2, R3;         \
	VLD1    (R3), [V4.S4, V5.S4]

#define READ(d, e) TERM; CLIP(4, 5, 4, 5); MUL2(6, 4, 5, 4, 5); ADD2(4, 5, d, e, d, e)

// func sweepCutsVector(cuts []Cut, chosen []int32, y []Lanes, ceiling *Lanes)
TEXT ·sweepCutsVector(SB), NOSPLIT, $0-80
	MOVD cuts_base+0(FP), R6
	MOVD chosen_base+24(FP), R7
	MOVD chosen_len+32(FP), R1
	MOVD y_base+48(FP), R2
	MOVD ceiling+72(FP), R8
	MOVD $Cut__size, R10
	BEGIN
	VLD1 (R8), [V28.S4, V29.S4]
	CBZ  R1, done

cut:
	MOVWU.P 4(R7), R0
	MADD    R10, R6, R0, R0
	ADD     $Cut_Terms, R0, R4
	MOVWU   Cut_Size(R0), R5
	ZERO4(V0, V1, V2, V3)

read:
	READ(0, 1)
	READ(2, 3)
	SUBS $2, R5
	BGT  read

	ADD   $Cut_Limit, R0, R9
	VLD2R (R9), [V16.S4, V17.S4] // and the rate
	VLD1  (R0), [V20.S4, V21.S4]
	ADD2(2, 3, 0, 1, 0, 1)
	SUB2(16, 16, 0, 1, 0, 1)
	MUL2(17, 0, 1, 0, 1)
	ADD2(20, 21, 0, 1, 0, 1)
	MAX2(30, 0, 1, 0, 1)
	VST1  [V0.S4, V1.S4], (R0)
	MUL2(16, 0, 1, 2, 3)
	ADD2(2, 3, 28, 29, 28, 29)
	SUB2(20, 21, 0, 1, 0, 1)     // rise
	VORR  V0.B16, V1.B16, V2.B16
	VMOV  V2.D[0], R3
	VMOV  V2.D[1], R9
	ORR   R3, R9
	CBZ   R9, skip
	ADD   $Cut_Terms, R0, R4
	MOVWU Cut_Size(R0), R5

write:
	TERM
	MUL2(7, 0, 1, 2, 3)
	SUB2(2, 3, 4, 5, 4, 5)
	VST1 [V4.S4, V5.S4], (R3)
	SUBS $1, R5
	BGT  write

skip:
	SUBS $1, R1
	BNE  cut

done:
	VST1 [V28.S4, V29.S4], (R8)
	RET

// func recentreVector(y, centre []Lanes, scales []Scale, ceiling *Lanes)
TEXT ·recentreVector(SB), NOSPLIT, $0-80
	MOVD y_base+0(FP), R2
	MOVD centre_base+24(FP), R3
	MOVD scales_base+48(FP), R4
	MOVD scales_len+56(FP), R1
	MOVD ceiling+72(FP), R8
	BEGIN
	SPLAT(0x44800000, V26)      // Pin
	SPLAT(0x44000000, V27)      // and half of it
	VLD1 (R8), [V28.S4, V29.S4]
	CBZ  R1, done

next:
	VLD1    (R2), [V0.S4, V1.S4]
	VLD1    (R3), [V4.S4, V5.S4]
	VLD2R.P 8(R4), [V6.S4, V7.S4]
	CLIP(0, 1, 2, 3)
	SUB2(4, 5, 0, 1, 0, 1)          // lean
	VST1.P  [V2.S4, V3.S4], 32(R3)
	ADD2(2, 3, 0, 1, 2, 3)
	VST1.P  [V2.S4, V3.S4], 32(R2)
	MAX2(30, 0, 1, 0, 1)
	CMGT(INT32, 27, 0, 2)           // as integers, positive floats are in order
	CMGT(INT32, 27, 1, 3)
	VAND    V26.B16, V2.B16, V2.B16
	VAND    V26.B16, V3.B16, V3.B16
	SUB2(2, 3, 0, 1, 0, 1)
	MUL2(6, 0, 1, 0, 1)
	SUB2(7, 7, 0, 1, 0, 1)
	ADD2(0, 1, 28, 29, 28, 29)
	SUBS    $1, R1
	BNE     next

done:
	VST1 [V28.S4, V29.S4], (R8)
	RET

// func worstVector(x []Lanes, n int, reach float32, findings [][Width]int32)
//
// R3 is w and R4 is v. The pairs that end in w begin at R5, and R6 runs through all before them.
TEXT ·worstVector(SB), NOSPLIT, $0-64
	MOVD  x_base+0(FP), R0
	MOVD  n+24(FP), R1
	MOVWU reach+32(FP), R9
	VDUP  R9, V28.S4
	MOVD  findings_base+40(FP), R2
	SPLAT(0x3f000000, V29)                // ½
	SPLAT(0x7fffffff-const_ItemMask, V30)
	SPLAT(1, V31)
	ADD   $32, R0, R5
	ADD   $32, R2
	MOVD  $2, R3
	B     more

last:
	MOVD R0, R6
	MOVD $1, R4
	ADD  $32, R2

middle:
	ADD  R4<<5, R5, R8
	VLD1 (R8), [V2.S4, V3.S4]
	SUB2(29, 29, 2, 3, 2, 3)
	ZERO(V0)                  // the worst
	ZERO(V1)
	ZERO(V8)                  // u
	MOVD R5, R7

first:
	VLD1.P 32(R6), [V4.S4, V5.S4]
	VLD1.P 32(R7), [V6.S4, V7.S4]
	SUB2(6, 7, 4, 5, 4, 5)
	ADD2(2, 3, 4, 5, 4, 5)
	VAND   V30.B16, V4.B16, V4.B16
	VAND   V30.B16, V5.B16, V5.B16
	VORR   V8.B16, V4.B16, V4.B16
	VORR   V8.B16, V5.B16, V5.B16
	SMAX(INT32, 4, 0, 0)
	SMAX(INT32, 5, 1, 1)
	VADD   V31.S4, V8.S4, V8.S4
	CMP    R8, R7
	BNE    first

	CMGT(INT32, 28, 0, 2)
	CMGT(INT32, 28, 1, 3)
	VAND   V2.B16, V0.B16, V0.B16
	VAND   V3.B16, V1.B16, V1.B16
	VST1.P [V0.S4, V1.S4], 32(R2)
	ADD    $1, R4
	CMP    R3, R4
	BLT    middle
	ADD    R3<<5, R5, R5
	ADD    $1, R3

more:
	CMP R1, R3
	BLT last
	RET
