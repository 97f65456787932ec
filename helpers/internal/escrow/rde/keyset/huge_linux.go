package keyset

import "syscall"

// adviseHugePages is only a hint, so a refusal does not matter.
func adviseHugePages(block []byte) { _ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) }
