package idea

import (
	"encoding/hex"
	"testing"
)

func TestPublishedVectors(t *testing.T) {
	for _, v := range []struct{ source, key, plain, cipher string }{
		{"Lai's thesis", "00010002000300040005000600070008", "0000000100020003", "11fbed2b01986de5"},
		{"NESSIE set 1, vector 0", "80000000000000000000000000000000", "0000000000000000", "b1f5f7f87901370f"},
		{"NESSIE set 1, vector 1", "40000000000000000000000000000000", "0000000000000000", "b3927dffb6358626"},
		{"NESSIE set 2, vector 0", "00000000000000000000000000000000", "8000000000000000", "8001000180008000"},
		{"NESSIE set 2, vector 1", "00000000000000000000000000000000", "4000000000000000", "c00180014000c000"},
		{"NESSIE set 3, vector 0", "00000000000000000000000000000000", "0000000000000000", "0001000100000000"},
		{"Bouncy Castle", "00112233445566778899aabbccddeeff", "0001020304050607", "ed732271a7b39f47"},
		{"Bouncy Castle", "00112233445566778899aabbccddeeff", "f8f9fafbfcfdfeff", "2bcfad1fc6d4287d"},
	} {
		key, _ := hex.DecodeString(v.key)
		block, _ := hex.DecodeString(v.plain)
		c, err := New(key)
		if err != nil {
			t.Fatal(err)
		}
		c.Encrypt(block, block)
		if got := hex.EncodeToString(block); got != v.cipher {
			t.Errorf("%s: got %s, want %s", v.source, got, v.cipher)
		}
	}
}

func TestMultiplyIsModular(t *testing.T) {
	widen := func(word uint16) uint64 { return uint64(word-1) + 1 } // 0 stands for 2^16
	for a := range 1 << 16 {
		for _, b := range []uint16{0, 1, 2, 0x100, 0x8000, 0xABCD, 0xFFFF, uint16(a)} {
			if got, want := multiply(uint16(a), b), uint16(widen(uint16(a))*widen(b)%0x10001); got != want {
				t.Fatalf("multiply(%d, %d) = %d, want %d", a, b, got, want)
			}
		}
	}
}

func TestWrongKeySize(t *testing.T) {
	if _, err := New(make([]byte, KeySize-1)); err == nil {
		t.Error("a short key is accepted")
	}
}
