// Package idea implements the forward direction of the IDEA block cipher of
// Lai and Massey, which is all that cipher feedback mode needs, to encrypt and
// to decrypt alike.
//
// A block is four 16-bit words. Eight rounds and an output transformation mix
// them with 52 subkeys by exclusive or, addition modulo 2^16, and
// multiplication modulo 2^16+1, in which the word 0 stands for 2^16.
package idea

import (
	"encoding/binary"
	"fmt"
)

// The sizes of a block and of a key, in bytes.
const (
	BlockSize = 8
	KeySize   = 16
)

const (
	rounds       = 8
	keysPerRound = 6
)

// A Cipher is IDEA under one key.
type Cipher struct {
	subkeys [rounds*keysPerRound + 4]uint16
}

// New returns the cipher for a key of [KeySize] bytes.
func New(key []byte) (*Cipher, error) {
	if len(key) != KeySize {
		return nil, fmt.Errorf("an IDEA key has %d bytes, not %d", KeySize, len(key))
	}
	c := new(Cipher)
	// The key gives eight subkeys, and is then rotated left by 25 bits.
	high, low := binary.BigEndian.Uint64(key), binary.BigEndian.Uint64(key[8:])
	for i := range c.subkeys {
		half := high
		if i%8 >= 4 {
			half = low
		}
		c.subkeys[i] = uint16(half >> (48 - 16*(i%4)))
		if i%8 == 7 {
			high, low = high<<25|low>>39, low<<25|high>>39
		}
	}
	return c, nil
}

// BlockSize returns [BlockSize].
func (*Cipher) BlockSize() int { return BlockSize }

// Encrypt encrypts the first block of src into dst.
func (c *Cipher) Encrypt(dst, src []byte) {
	block := binary.BigEndian.Uint64(src)
	x1, x2, x3, x4 := uint16(block>>48), uint16(block>>32), uint16(block>>16), uint16(block)
	for round := range rounds {
		k := (*[keysPerRound]uint16)(c.subkeys[round*keysPerRound:])
		x1, x2, x3, x4 = multiply(x1, k[0]), x2+k[1], x3+k[2], multiply(x4, k[3])
		s := multiply(x1^x3, k[4])
		t := multiply(s+(x2^x4), k[5])
		s += t
		x1, x2, x3, x4 = x1^t, x3^t, x2^s, x4^s
	}
	// The output transformation undoes the last round's swap of the inner words.
	k := c.subkeys[rounds*keysPerRound:]
	x1, x2, x3, x4 = multiply(x1, k[0]), x3+k[1], x2+k[2], multiply(x4, k[3])
	binary.BigEndian.PutUint64(dst, uint64(x1)<<48|uint64(x2)<<32|uint64(x3)<<16|uint64(x4))
}

// multiply returns a·b modulo 2^16+1. As 2^16 is -1 there, the product is its
// low half less its high half.
func multiply(a, b uint16) uint16 {
	product := uint32(a) * uint32(b)
	if product == 0 {
		return 1 - a - b
	}
	difference := product&0xFFFF - product>>16
	return uint16(difference + difference>>31)
}
