//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "neon_arm64.h"

// A group takes two registers. V24 and V25 are the best scores, V26 and V27 the keys
// that their gaps follow, and V31 the temperature.

// NOISE puts the temperature times row R7 of the noise in V16 and V17.
#define NOISE \
	ADD  R7<<2, R4, R8;          \
	VLD1 (R8), [V16.S4, V17.S4]; \
	FMUL(FLOAT32, 31, 16, 16);   \
	FMUL(FLOAT32, 31, 17, 17);   \
	FCVTZS(FLOAT32, 16, 16);     \
	FCVTZS(FLOAT32, 17, 17)

// GATHER copies the keys of two items of the adjacency at R10 to R11.
#define GATHER(offset) \
	LDPW  (Adjacency_Item+offset)(R10), (R8, R9); \
	MOVWU (R0)(R8<<2), R8;                    \
	MOVWU (R0)(R9<<2), R9;                    \
	STPW  (R8, R9), offset(R11)

// EARN adds the margins in V18 and V19 to two sums, in the lanes where the keys in V16
// and V17 are larger than those in the registers numbered keys and keys+1.
#define EARN(keys, sumLow, sumHigh) \
	CMGT(INT32, keys, 16, 20);         \
	CMGT(INT32, keys+1, 17, 21);       \
	VAND V18.B16, V20.B16, V20.B16;    \
	VAND V19.B16, V21.B16, V21.B16;    \
	VADD V20.S4, sumLow.S4, sumLow.S4; \
	VADD V21.S4, sumHigh.S4, sumHigh.S4

// OFFER adds the next row of noise to the sums, and takes the gap after the keys where
// that beats the best. It leaves for chosen after the last adjacency.
#define OFFER(keysLow, keysHigh, sumLow, sumHigh) \
	ADD  R6, R7;                         \
	AND  $(const_NoiseRows-1), R7;       \
	NOISE;                               \
	VADD sumLow.S4, V16.S4, V16.S4;      \
	VADD sumHigh.S4, V17.S4, V17.S4;     \
	CMGT(INT32, 24, 16, 20);             \
	CMGT(INT32, 25, 17, 21);             \
	SMAX(INT32, 16, 24, 24);             \
	SMAX(INT32, 17, 25, 25);             \
	VBIT V20.B16, keysLow.B16, V26.B16;  \
	VBIT V21.B16, keysHigh.B16, V27.B16; \
	SUBS $1, R14;                        \
	BEQ  chosen

// func redrawVector(out *[GroupSize]int32, keys []int32, adjacencies []Adjacency, gathered *[maxVectorDegree + 3][GroupSize]int32, noise *Noise, temperature float32, row, stride int)
TEXT ·redrawVector(SB), NOSPLIT, $0-96
	MOVD  keys_base+8(FP), R0
	MOVD  adjacencies_base+32(FP), R1
	MOVD  adjacencies_len+40(FP), R2
	MOVD  gathered+56(FP), R3
	MOVD  noise+64(FP), R15
	FMOVS temperature+72(FP), F31
	MOVD  row+80(FP), R5
	MOVD  stride+88(FP), R6
	VDUP  V31.S[0], V31.S4
	ADD   $Noise_Gumbel, R15, R4
	ADD   R2<<5, R3, R12 // the end of the gathered keys
	MOVD  R5, R7

	// The first gap earns all.
	NOISE
	VMOV V16.B16, V24.B16
	VMOV V17.B16, V25.B16
	ZERO(V26)
	ZERO(V27)
	CBZ  R2, chosen
	MOVD R1, R10
	MOVD R3, R11

gather:
	GATHER(0)
	GATHER(8)
	GATHER(16)
	GATHER(24)
	FLDPQ Adjacency_Margin(R10), (F18, F19)
	VADD  V18.S4, V24.S4, V24.S4
	VADD  V19.S4, V25.S4, V25.S4
	ADD   $Adjacency__size, R10
	ADD   $32, R11
	CMP   R12, R11
	BNE   gather
	MOVD  R3, R13
	MOVD  R2, R14

gaps: // four at a time
	VLD1.P 64(R13), [V0.S4, V1.S4, V2.S4, V3.S4]
	VLD1.P 64(R13), [V4.S4, V5.S4, V6.S4, V7.S4]
	ZERO4(V8, V9, V10, V11)
	ZERO4(V12, V13, V14, V15)
	ADD    $Adjacency_Margin, R1, R10
	MOVD   R3, R11

others:
	FLDPQ.P 32(R11), (F16, F17)
	FLDPQ.P Adjacency__size(R10), (F18, F19)
	EARN(0, V8, V9)
	EARN(2, V10, V11)
	EARN(4, V12, V13)
	EARN(6, V14, V15)
	CMP     R12, R11
	BNE     others

	OFFER(V0, V1, V8, V9)
	OFFER(V2, V3, V10, V11)
	OFFER(V4, V5, V12, V13)
	OFFER(V6, V7, V14, V15)
	B gaps

chosen:
	// V26 and V27 become the first key of the gap. Less that, and without a sign, the
	// smallest key is the gap's width.
	VMOVI $255, V1.B16
	VUSHR $1, V1.S4, V2.S4 // LastKey
	VSUB  V1.S4, V26.S4, V26.S4
	VSUB  V1.S4, V27.S4, V27.S4
	VSUB  V26.S4, V2.S4, V4.S4
	VSUB  V27.S4, V2.S4, V5.S4
	CBZ   R2, place

narrow:
	VLD1.P 32(R3), [V16.S4, V17.S4]
	VSUB   V26.S4, V16.S4, V16.S4
	VSUB   V27.S4, V17.S4, V17.S4
	VUMIN  V16.S4, V4.S4, V4.S4
	VUMIN  V17.S4, V5.S4, V5.S4
	CMP    R12, R3
	BNE    narrow

place:
	ADD  $Noise_Landing, R15, R8
	ADD  R5<<2, R8
	VLD1 (R8), [V16.S4, V17.S4]
	SCVTF(FLOAT32, 4, 4)
	SCVTF(FLOAT32, 5, 5)
	FMUL(FLOAT32, 16, 4, 4)
	FMUL(FLOAT32, 17, 5, 5)
	FCVTZS(FLOAT32, 4, 4)
	FCVTZS(FLOAT32, 5, 5)
	VADD V26.S4, V4.S4, V4.S4
	VADD V27.S4, V5.S4, V5.S4
	VADD V1.S4, V2.S4, V2.S4
	SMIN(INT32, 2, 4, 4)
	SMIN(INT32, 2, 5, 5)
	MOVD out+0(FP), R8
	VST1 [V4.S4, V5.S4], (R8)
	RET
