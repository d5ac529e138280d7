//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "../neon_arm64.h"

#define SPLAT(bits, v) MOVW $(bits), R19; VDUP R19, v.S4

// These work on sixteen coordinates, in four registers from each that is named.
#define SCALE(m, n) FMUL(FLOAT32, m, n, n); FMUL(FLOAT32, m, n+1, n+1); FMUL(FLOAT32, m, n+2, n+2); FMUL(FLOAT32, m, n+3, n+3)
#define ADD4(m, n, d) FADD(FLOAT32, m, n, d); FADD(FLOAT32, (m+1), (n+1), (d+1)); FADD(FLOAT32, (m+2), (n+2), (d+2)); FADD(FLOAT32, (m+3), (n+3), (d+3))
#define SUB4(m, n, d) FSUB(FLOAT32, m, n, d); FSUB(FLOAT32, (m+1), (n+1), (d+1)); FSUB(FLOAT32, (m+2), (n+2), (d+2)); FSUB(FLOAT32, (m+3), (n+3), (d+3))
#define MUL4(m, n, d) FMUL(FLOAT32, m, n, d); FMUL(FLOAT32, (m+1), (n+1), (d+1)); FMUL(FLOAT32, (m+2), (n+2), (d+2)); FMUL(FLOAT32, (m+3), (n+3), (d+3))

#define V0TO3 [V0.S4, V1.S4, V2.S4, V3.S4]
#define V4TO7 [V4.S4, V5.S4, V6.S4, V7.S4]
#define V8TO11 [V8.S4, V9.S4, V10.S4, V11.S4]

// FOLD adds up the lanes of V8 to V11, into F8.
#define FOLD \
	FADD(FLOAT32, 10, 8, 8);         \
	FADD(FLOAT32, 11, 9, 9);         \
	FADD(FLOAT32, 9, 8, 8);          \
	VEXT $8, V8.B16, V8.B16, V9.B16; \
	FADD(FLOAT32, 9, 8, 8);          \
	FADDP(FLOAT32, 8, 8, 8)

#define PRODUCTS(d) VLD1.P 64(R0), V0TO3; VLD1.P 64(R1), V4TO7; MUL4(4, 0, d)

// func dotVector(a, b *Vec) float32
TEXT ·dotVector(SB), NOSPLIT, $0-20
	MOVD a+0(FP), R0
	MOVD b+8(FP), R1
	PRODUCTS(8)
	PRODUCTS(0); ADD4(0, 8, 8)
	PRODUCTS(0); ADD4(0, 8, 8)
	PRODUCTS(0); ADD4(0, 8, 8)
	FOLD
	FMOVS F8, ret+16(FP)
	RET

#define BLEND \
	VLD1   (R0), V0TO3;   \
	VLD1.P 64(R1), V4TO7; \
	SCALE(30, 0);         \
	SCALE(31, 4);         \
	ADD4(4, 0, 0);        \
	VST1.P V0TO3, 64(R0)

// func blendVector(x, y *Vec, keep, take float32)
TEXT ·blendVector(SB), NOSPLIT, $0-24
	MOVD  x+0(FP), R0
	MOVD  y+8(FP), R1
	FMOVS keep+16(FP), F30
	FMOVS take+20(FP), F31
	VDUP  V30.S[0], V30.S4
	VDUP  V31.S[0], V31.S4
	BLEND; BLEND; BLEND; BLEND
	RET

// HOLD keeps a whole vector in V16 to V31.
#define HOLD(from) \
	VLD1.P 64(from), [V16.S4, V17.S4, V18.S4, V19.S4]; \
	VLD1.P 64(from), [V20.S4, V21.S4, V22.S4, V23.S4]; \
	VLD1.P 64(from), [V24.S4, V25.S4, V26.S4, V27.S4]; \
	VLD1.P 64(from), [V28.S4, V29.S4, V30.S4, V31.S4]

// SUM leaves the next sixteen coordinates of a triple's sum in V0 to V3. R0 has ab, and R1 has ac.
#define SUM(bc) VLD1.P 64(R0), V0TO3; VLD1.P 64(R1), V4TO7; ADD4(bc, 0, 0); SUB4(4, 0, 0)

// func measureVector(lengths []float32, ab, ac []Vec, bc *Vec)
TEXT ·measureVector(SB), NOSPLIT, $0-80
	MOVD lengths_base+0(FP), R2
	MOVD lengths_len+8(FP), R3
	MOVD ab_base+24(FP), R0
	MOVD ac_base+48(FP), R1
	MOVD bc+72(FP), R4
	HOLD(R4)
	CBZ  R3, done

next:
	SUM(16); MUL4(0, 0, 8)
	SUM(20); MUL4(0, 0, 0); ADD4(0, 8, 8)
	SUM(24); MUL4(0, 0, 0); ADD4(0, 8, 8)
	SUM(28); MUL4(0, 0, 0); ADD4(0, 8, 8)
	FOLD
	FMOVS   (R2), F0
	FADDS   F8, F0
	FMOVS.P F0, 4(R2)
	SUBS    $1, R3
	BNE     next

done:
	RET

// WEIGH takes the next four triples, and their forces from the register numbered total.
#define WEIGH(total) \
	VLD1.P 16(R6), [V0.S4];    \
	VLD1.P 16(R9), [V1.S4];    \
	FMUL(FLOAT32, 1, 0, 0);    \
	FMUL(FLOAT32, 17, 0, 0);   /* penalty */ \
	VLD1.P 16(R4), [V1.S4];    \
	VLD1.P 16(R7), [V2.S4];    \
	FADD(FLOAT32, 16, 1, 1);   \
	FSUB(FLOAT32, 2, 1, 1);    /* first */ \
	VLD1   (R0), [V3.S4];      \
	FMUL(FLOAT32, 1, 1, 2);    \
	FADD(FLOAT32, 3, 2, 2);    \
	FSUB(FLOAT32, 20, 2, 2);   \
	FMUL(FLOAT32, 21, 2, 2);   \
	FMUL(FLOAT32, 0, 2, 2);    /* rise */ \
	VLD1   (R2), [V3.S4];      \
	FADD(FLOAT32, 2, 3, 4);    /* weight */ \
	FMUL(FLOAT32, 19, 2, 2);   \
	FADD(FLOAT32, 2, 3, 3);    \
	VST1.P [V3.S4], 16(R2);    \
	VST1.P [V4.S4], 16(R0);    \
	VLD1   (R3), [V3.S4];      \
	FMUL(FLOAT32, 1, 0, 2);    \
	FADD(FLOAT32, 2, 3, 2);    /* pressed */ \
	FMIN(FLOAT32, 0, 2, 5);    \
	FSUB(FLOAT32, 0, 22, 0);   \
	FMAX(FLOAT32, 0, 5, 5);    \
	FSUB(FLOAT32, 5, 2, 2);    /* push */ \
	FSUB(FLOAT32, 3, 2, 5);    \
	FMUL(FLOAT32, 19, 5, 5);   \
	FADD(FLOAT32, 5, 3, 3);    \
	VST1.P [V3.S4], 16(R3);    \
	FMUL(FLOAT32, 1, 4, 4);    \
	FADD(FLOAT32, 2, 4, 4);    /* force */ \
	VLD1   (R5), [V3.S4];      \
	FSUB(FLOAT32, 4, 3, 3);    \
	VST1.P [V3.S4], 16(R5);    \
	VLD1   (R8), [V3.S4];      \
	FADD(FLOAT32, 4, 3, 3);    \
	VST1.P [V3.S4], 16(R8);    \
	FSUB(FLOAT32, 4, total, total)

#define SCALAR(field, v) ADD $field, R10, R19; VLD1R (R19), [v.S4]

// func weighVector(f *Fan)
TEXT ·weighVector(SB), NOSPLIT, $0-8
	MOVD f+0(FP), R10
	MOVD Fan_Weights(R10), R0
	MOVD Fan_Weights+8(R10), R1
	MOVD Fan_OfLength(R10), R2
	MOVD Fan_OfFirst(R10), R3
	MOVD Fan_AB+Side_First(R10), R4
	MOVD Fan_AB+Side_Force(R10), R5
	MOVD Fan_AB+Side_Factor(R10), R6
	MOVD Fan_AC+Side_First(R10), R7
	MOVD Fan_AC+Side_Force(R10), R8
	MOVD Fan_AC+Side_Factor(R10), R9
	SCALAR(Fan_First, V16)
	SCALAR(Fan_Factor, V17)
	SCALAR(Fan_Step, V19)
	SPLAT(0x3f800000, V20)
	SPLAT(0x3f000000, V21)
	ZERO(V22)
	ZERO(V24)
	ZERO(V25)
	CBZ  R1, done

next:
	WEIGH(24)
	WEIGH(25)
	SUBS $8, R1
	BGT  next

done:
	ADD  $Fan_Force, R10
	VST1 [V24.S4, V25.S4], (R10)
	RET

// SPREAD is for the next sixteen coordinates. V12 has the weight, and R7 has bc. The force on ab
// is at R5, and that on ac at R6.
#define SPREAD(onBC) \
	VLD1.P 64(R7), V8TO11; \
	SUM(8);                \
	SCALE(12, 0);          \
	VLD1   (R5), V4TO7;    \
	SUB4(0, 4, 4);         \
	VST1.P V4TO7, 64(R5);  \
	VLD1   (R6), V8TO11;   \
	ADD4(0, 8, 8);         \
	VST1.P V8TO11, 64(R6); \
	SUB4(0, onBC, onBC)

// func spreadVector(weights []float32, ab, ac []Vec, bc *Vec, onAB, onAC []Vec, onBC *Vec)
TEXT ·spreadVector(SB), NOSPLIT, $0-136
	MOVD weights_base+0(FP), R2
	MOVD weights_len+8(FP), R3
	MOVD ab_base+24(FP), R0
	MOVD ac_base+48(FP), R1
	MOVD onAB_base+80(FP), R5
	MOVD onAC_base+104(FP), R6
	MOVD onBC+128(FP), R4
	HOLD(R4)
	CBZ  R3, done

next:
	MOVD    bc+72(FP), R7
	VLD1R.P 4(R2), [V12.S4]
	SPREAD(16)
	SPREAD(20)
	SPREAD(24)
	SPREAD(28)
	SUBS    $1, R3
	BNE     next

done:
	MOVD   onBC+128(FP), R4
	VST1.P [V16.S4, V17.S4, V18.S4, V19.S4], 64(R4)
	VST1.P [V20.S4, V21.S4, V22.S4, V23.S4], 64(R4)
	VST1.P [V24.S4, V25.S4, V26.S4, V27.S4], 64(R4)
	VST1   [V28.S4, V29.S4, V30.S4, V31.S4], (R4)
	RET

// FMLS takes n times one lane of m from d, in 64 bits.
#define FMLS(lane, m, n, d) WORD $(0x4fc05000 | (lane)<<11 | (m)<<16 | (n)<<5 | (d))

// A column of the tile takes six registers from d, and four columns are held at a time. V24 to V29 have a column of a.
#define SUBTRACT(lane, m, d) \
	FMLS(lane, m, 24, d); FMLS(lane, m, 25, d+1); FMLS(lane, m, 26, d+2); \
	FMLS(lane, m, 27, d+3); FMLS(lane, m, 28, d+4); FMLS(lane, m, 29, d+5)

// func subtractVector(t *Tile, a, b []Column)
TEXT ·subtractVector(SB), NOSPLIT, $0-56
	MOVD t+0(FP), R0
	MOVD b_base+32(FP), R1
	MOVD a_len+16(FP), R2
	MOVD $3, R3
	CBZ  R2, done

columns:
	MOVD   a_base+8(FP), R4
	MOVD   R1, R5
	MOVD   R2, R6
	MOVD   R0, R7
	VLD1.P 64(R7), [V0.D2, V1.D2, V2.D2, V3.D2]
	VLD1.P 64(R7), [V4.D2, V5.D2, V6.D2, V7.D2]
	VLD1.P 64(R7), [V8.D2, V9.D2, V10.D2, V11.D2]
	VLD1.P 64(R7), [V12.D2, V13.D2, V14.D2, V15.D2]
	VLD1.P 64(R7), [V16.D2, V17.D2, V18.D2, V19.D2]
	VLD1   (R7), [V20.D2, V21.D2, V22.D2, V23.D2]

next:
	VLD1.P 48(R4), [V24.D2, V25.D2, V26.D2]
	VLD1.P 48(R4), [V27.D2, V28.D2, V29.D2]
	VLD1   (R5), [V30.D2, V31.D2]
	SUBTRACT(0, 30, 0)
	SUBTRACT(1, 30, 6)
	SUBTRACT(0, 31, 12)
	SUBTRACT(1, 31, 18)
	ADD    $96, R5
	SUBS   $1, R6
	BNE    next

	VST1.P [V0.D2, V1.D2, V2.D2, V3.D2], 64(R0)
	VST1.P [V4.D2, V5.D2, V6.D2, V7.D2], 64(R0)
	VST1.P [V8.D2, V9.D2, V10.D2, V11.D2], 64(R0)
	VST1.P [V12.D2, V13.D2, V14.D2, V15.D2], 64(R0)
	VST1.P [V16.D2, V17.D2, V18.D2, V19.D2], 64(R0)
	VST1.P [V20.D2, V21.D2, V22.D2, V23.D2], 64(R0)
	ADD    $32, R1
	SUBS   $1, R3
	BNE    columns

done:
	RET
