//go:build !purego

#include "textflag.h"

// The bit count of each nibble.
DATA nibbleCounts<>+0(SB)/8, $0x0302020102010100
DATA nibbleCounts<>+8(SB)/8, $0x0403030203020201
GLOBL nibbleCounts<>(SB), RODATA|NOPTR, $16

// DISTANCES leaves in each quadword of R the bits in which two folds differ from the query there.
#define DISTANCES(offset, R) \
	VPXOR   offset(SI), Y8, R; \
	VPSRLW  $4, R, Y4;         \
	VPAND   Y9, R, R;          \
	VPAND   Y9, Y4, Y4;        \
	VPSHUFB R, Y10, R;         \
	VPSHUFB Y4, Y10, Y4;       \
	VPADDB  Y4, R, R;          \
	VPSADBW Y11, R, R

// func markNearAVX2(marks *[8]uint64, folds *byte, groups int, query *[2]uint64, reach int)
TEXT ·markNearAVX2(SB), NOSPLIT, $0-40
	MOVQ           marks+0(FP), DI
	MOVQ           folds+8(FP), SI
	MOVQ           groups+16(FP), CX
	MOVQ           query+24(FP), AX
	VBROADCASTI128 (AX), Y8
	MOVQ           $0x0f, AX
	VMOVQ          AX, X9
	VPBROADCASTB   X9, Y9
	VBROADCASTI128 nibbleCounts<>(SB), Y10
	VPXOR          Y11, Y11, Y11
	MOVQ           reach+32(FP), AX
	INCQ           AX
	VMOVQ          AX, X12
	VPBROADCASTD   X12, Y12

group:
	PREFETCHT0 1024(SI)
	PREFETCHT0 1088(SI)
	DISTANCES(0, Y0)
	DISTANCES(32, Y1)
	DISTANCES(64, Y2)
	DISTANCES(96, Y3)
	VPACKUSDW  Y1, Y0, Y0
	VPACKUSDW  Y3, Y2, Y2
	VPHADDD    Y2, Y0, Y0
	VPCMPGTD   Y0, Y12, Y0
	VMOVMSKPS  Y0, AX
	MOVB       AX, (DI)
	INCQ       DI
	ADDQ       $128, SI
	DECQ       CX
	JNZ        group
	VZEROUPPER
	RET
