//go:build gc

#include "textflag.h"

// func prefetch(first *bucket, offset uintptr)
TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVQ       first+0(FP), AX
	ADDQ       offset+8(FP), AX
	PREFETCHT0 (AX)
	PREFETCHT0 64(AX)
	RET
