// The NEON instructions that Go's assembler lacks. Operands are the numbers of V
// registers, in Go's order: the result comes last. All work on whole registers.

#define INT16 1
#define INT32 2
#define INT64 3

#define FLOAT32 0
#define FLOAT64 1

#define ENCODE(opcode, size, m, n, d) WORD $((opcode) | (size)<<22 | (m)<<16 | (n)<<5 | (d))

// CMGT sets d to all ones in the lanes where n > m, with signs.
#define CMGT(size, m, n, d) ENCODE(0x4e203400, size, m, n, d)

#define SMAX(size, m, n, d) ENCODE(0x4e206400, size, m, n, d)
#define SMIN(size, m, n, d) ENCODE(0x4e206c00, size, m, n, d)
#define SQADD(size, m, n, d) ENCODE(0x4e200c00, size, m, n, d)
#define SQSUB(size, m, n, d) ENCODE(0x4e202c00, size, m, n, d)
#define UABD(size, m, n, d) ENCODE(0x6e207400, size, m, n, d)

// UADALP adds each two lanes of n to one lane of d, which is twice as wide.
#define UADALP(size, n, d) ENCODE(0x6e206800, size, 0, n, d)

// SMAXV and SMINV reduce all lanes to the first.
#define SMAXV(size, n, d) ENCODE(0x4e30a800, size, 0, n, d)
#define SMINV(size, n, d) ENCODE(0x4e31a800, size, 0, n, d)

// SXTL widens the lower lanes of n, of 8, 16 or 32 bits, with signs. SXTL2 widens the upper.
#define SXTL(bits, n, d) ENCODE(0x0f00a400, 0, bits, n, d)
#define SXTL2(bits, n, d) ENCODE(0x4f00a400, 0, bits, n, d)

#define FADD(size, m, n, d) ENCODE(0x4e20d400, size, m, n, d)
#define FADDP(size, m, n, d) ENCODE(0x6e20d400, size, m, n, d)
#define FSUB(size, m, n, d) ENCODE(0x4ea0d400, size, m, n, d)
#define FMUL(size, m, n, d) ENCODE(0x6e20dc00, size, m, n, d)
#define FMAX(size, m, n, d) ENCODE(0x4e20f400, size, m, n, d)
#define FMIN(size, m, n, d) ENCODE(0x4ea0f400, size, m, n, d)

// SCVTF turns integers into floats, and FCVTZS turns them back, towards zero.
#define SCVTF(size, n, d) ENCODE(0x4e21d800, size, 0, n, d)
#define FCVTZS(size, n, d) ENCODE(0x4ea1b800, size, 0, n, d)

#define ZERO(v) VEOR v.B16, v.B16, v.B16
#define ZERO4(a, b, c, d) ZERO(a); ZERO(b); ZERO(c); ZERO(d)
