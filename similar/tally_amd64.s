//go:build !purego

#include "textflag.h"

#define PLANE 2048 // bytes

// FULL_ADD adds A and B to SUM, and leaves the carry in A.
#define FULL_ADD(SUM, A, B) \
	VPXOR A, SUM, Y8; \
	VPAND A, SUM, A;  \
	VPXOR B, Y8, SUM; \
	VPAND B, Y8, Y8;  \
	VPOR  Y8, A, A

// ADD_PAIR adds two of the group's bitmaps to the ones, and leaves the carry in R.
#define ADD_PAIR(offset, R) \
	MOVQ    offset(SI), AX;     \
	MOVQ    (offset+8)(SI), BX; \
	VMOVDQU (AX)(CX*1), R;      \
	VMOVDQU (BX)(CX*1), Y7;     \
	FULL_ADD(Y0, R, Y7)

// func addAllBitmaps(planes *planes, depth int, group *[8]*bitmap)
TEXT ·addAllBitmaps(SB), NOSPLIT, $0-24
	MOVQ planes+0(FP), DI
	MOVQ depth+8(FP), R8
	MOVQ group+16(FP), SI
	XORQ CX, CX

words:
	VMOVDQU (DI), Y0
	VMOVDQU PLANE(DI), Y1
	VMOVDQU (2*PLANE)(DI), Y2
	ADD_PAIR(0, Y3)
	ADD_PAIR(16, Y4)
	FULL_ADD(Y1, Y3, Y4)
	ADD_PAIR(32, Y4)
	ADD_PAIR(48, Y5)
	FULL_ADD(Y1, Y4, Y5)
	FULL_ADD(Y2, Y3, Y4)
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, PLANE(DI)
	VMOVDQU Y2, (2*PLANE)(DI)
	LEAQ    (3*PLANE)(DI), AX
	LEAQ    -3(R8), BX

carry:
	VPXOR   (AX), Y3, Y0
	VPAND   (AX), Y3, Y3
	VMOVDQU Y0, (AX)
	ADDQ    $PLANE, AX
	DECQ    BX
	JNZ     carry

	ADDQ $32, DI
	ADDQ $32, CX
	CMPQ CX, $PLANE
	JNE  words
	VZEROUPPER
	RET

// func sliceCounts(planes *planes, digits int, counts *[16384]uint8)
TEXT ·sliceCounts(SB), NOSPLIT, $0-24
	MOVQ  planes+0(FP), DI
	MOVQ  digits+8(FP), R8
	MOVQ  counts+16(FP), SI
	MOVQ  $8, AX
	SUBQ  R8, AX
	VMOVQ AX, X2              // brings the highest digit to the top of its byte
	IMULQ $PLANE, R8
	LEAQ  -PLANE(DI)(R8*1), R8
	VPXOR Y3, Y3, Y3
	MOVQ  $(PLANE/8), CX

word:
	VMOVDQU (SI), Y0
	VMOVDQU 32(SI), Y1
	VMOVDQU Y3, (SI)
	VMOVDQU Y3, 32(SI)
	VPSLLW  X2, Y0, Y0
	VPSLLW  X2, Y1, Y1
	MOVQ    R8, DX

digit:
	VPMOVMSKB Y0, AX
	VPMOVMSKB Y1, BX
	MOVL      AX, (DX)
	MOVL      BX, 4(DX)
	VPADDB    Y0, Y0, Y0
	VPADDB    Y1, Y1, Y1
	SUBQ      $PLANE, DX
	CMPQ      DX, DI
	JCC       digit

	ADDQ $64, SI
	ADDQ $8, DI
	ADDQ $8, R8
	DECQ CX
	JNZ  word
	VZEROUPPER
	RET
