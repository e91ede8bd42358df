//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// START loads the arguments. CX counts down through the atoms, of which there is at least one.
#define START \
	MOVQ next+0(FP), DI;        \
	MOVQ hash+8(FP), SI;        \
	MOVQ t+16(FP), BX;          \
	MOVQ atoms+24(FP), CX;      \
	MOVQ $const_scrambler, R9;  \
	DECQ CX;                    \
	ANDQ $63, CX

// ADD_THREE adds the hashes of the first three neighbours to AX.
#define ADD_THREE \
	MOVBLZX (BX)(CX*1), R8;    \
	ADDQ    (SI)(R8*8), AX;    \
	MOVBLZX 64(BX)(CX*1), R8;  \
	ADDQ    (SI)(R8*8), AX;    \
	MOVBLZX 128(BX)(CX*1), R8; \
	ADDQ    (SI)(R8*8), AX

#define ADD_FOUR \
	ADD_THREE;                 \
	MOVBLZX 192(BX)(CX*1), R8; \
	ADDQ    (SI)(R8*8), AX

#define SCRAMBLE \
	MOVQ AX, DX; \
	XORQ R9, DX; \
	MULQ DX;     \
	XORQ DX, AX

#define STORE_AND_REPEAT(loop) \
	MOVQ AX, (DI)(CX*8); \
	DECQ CX;             \
	JGE  loop

// func mixAll(hash *hashes, colors []uint64)
TEXT ·mixAll(SB), NOSPLIT, $0-32
	MOVQ hash+0(FP), DI
	MOVQ colors_base+8(FP), SI
	MOVQ colors_len+16(FP), CX
	MOVQ $const_scrambler, R9
	MOVQ $const_golden, R8
	DECQ CX
	ANDQ $63, CX

atom:
	MOVQ  (SI)(CX*8), AX
	INCQ  AX
	IMULQ R8, AX
	SCRAMBLE
	STORE_AND_REPEAT(atom)
	RET

// func unweightedRound(next, hash *hashes, t *adjacency.Table, atoms int, fourth bool)
TEXT ·unweightedRound(SB), NOSPLIT, $0-33
	START
	CMPB fourth+32(FP), $0
	JNE  atom

ofThree:
	MOVQ (SI)(CX*8), AX
	ROLQ $const_ownTurn, AX
	ADD_THREE
	SCRAMBLE
	STORE_AND_REPEAT(ofThree)
	RET

atom:
	MOVQ (SI)(CX*8), AX
	ROLQ $const_ownTurn, AX
	ADD_FOUR
	SCRAMBLE
	STORE_AND_REPEAT(atom)
	RET

// func weightedRound(next, hash *hashes, t *adjacency.Table, atoms int)
TEXT ·weightedRound(SB), NOSPLIT, $0-32
	START

atom:
	MOVQ (SI)(CX*8), AX
	ROLQ $(const_ownTurn-const_orderTurn), AX
	ADD_FOUR
	SCRAMBLE
	ROLQ $const_orderTurn, AX
	STORE_AND_REPEAT(atom)
	RET

// func sortingRound(next, hash *hashes, t *adjacency.Table, atoms int)
TEXT ·sortingRound(SB), NOSPLIT, $0-32
	START

atom:
	IMUL3Q $const_ownWeight, (SI)(CX*8), AX
	ADD_FOUR
	MULQ   R9
	XORQ   DX, AX
	STORE_AND_REPEAT(atom)
	RET
