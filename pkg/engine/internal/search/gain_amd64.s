//go:build !purego

#include "textflag.h"

// The number of bits in each value of a nibble.
DATA nibbleBits<>+0(SB)/8, $0x0302020102010100
DATA nibbleBits<>+8(SB)/8, $0x0403030203020201
GLOBL nibbleBits<>(SB), RODATA|NOPTR, $16

DATA lowNibbles<>+0(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL lowNibbles<>(SB), RODATA|NOPTR, $8

// COUNT turns each word of V into its number of bits, and overwrites Y3.
#define COUNT(V) \
	VPSRLQ  $4, V, Y3    \
	VPAND   Y14, V, V    \
	VPAND   Y14, Y3, Y3  \
	VPSHUFB V, Y13, V    \
	VPSHUFB Y3, Y13, Y3  \
	VPADDB  Y3, V, V     \
	VPSADBW Y12, V, V

// SUM adds up the four words of Y, whose lower half is X.
#define SUM(Y, X, R) \
	VEXTRACTI128 $1, Y, X3  \
	VPADDQ       X3, X, X   \
	VPSRLDQ      $8, X, X3  \
	VPADDQ       X3, X, X   \
	VMOVQ        X, R

// func countGainAVX2(before, after, near []uint64, filters []int) (gain, differing int)
TEXT ·countGainAVX2(SB), NOSPLIT, $0-112
	MOVQ before_base+0(FP), SI
	MOVQ before_len+8(FP), CX
	MOVQ after_base+24(FP), DI
	MOVQ near_base+48(FP), BX
	MOVQ filters_base+72(FP), R8
	MOVQ filters_len+80(FP), R9
	VBROADCASTI128 nibbleBits<>(SB), Y13
	VPBROADCASTQ   lowNibbles<>(SB), Y14
	VPXOR Y12, Y12, Y12 // zero
	VPXOR Y10, Y10, Y10 // the gain
	VPXOR Y11, Y11, Y11 // minus the equal words
	XORQ  AX, AX        // the word at which this block starts

block:
	VMOVDQU  (SI)(AX*8), Y0
	VPXOR    (DI)(AX*8), Y0, Y1
	VPCMPEQQ Y12, Y1, Y2
	VPADDQ   Y2, Y11, Y11
	MOVQ     R9, DX
	TESTQ    DX, DX
	JZ       count

filter:
	MOVQ  -8(R8)(DX*8), R10
	VPAND (BX)(R10*8), Y1, Y1
	DECQ  DX
	JNZ   filter

count:
	VPANDN Y1, Y0, Y2
	VPAND  Y1, Y0, Y0
	COUNT(Y2)
	COUNT(Y0)
	VPADDQ Y2, Y10, Y10
	VPSUBQ Y0, Y10, Y10
	ADDQ   $32, BX
	ADDQ   $4, AX
	CMPQ   AX, CX
	JB     block

	SUM(Y10, X10, DX)
	SUM(Y11, X11, CX)
	ADDQ CX, AX
	MOVQ DX, gain+96(FP)
	MOVQ AX, differing+104(FP)
	VZEROUPPER
	RET
