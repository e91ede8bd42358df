//go:build !purego

#include "textflag.h"

// func Bytes(data []byte, offsets []uint64)
TEXT ·Bytes(SB), NOSPLIT, $0-48
	MOVQ data_base+0(FP), AX
	MOVQ offsets_base+24(FP), SI
	MOVQ offsets_len+32(FP), CX
	JMP  next

offset:
	MOVQ       (SI)(CX*8), DX
	PREFETCHT0 (AX)(DX*1)

next:
	DECQ CX
	JGE  offset
	RET
