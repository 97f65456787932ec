//go:build gc

#include "textflag.h"

// func prefetch(first *bucket, offset uintptr)
TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVD first+0(FP), R0
	MOVD offset+8(FP), R1
	ADD  R1, R0
	PRFM (R0), PLDL1KEEP
	PRFM 64(R0), PLDL1KEEP
	RET
