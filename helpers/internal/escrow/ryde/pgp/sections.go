package pgp

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"
)

// Sections cuts a key file into runs of binary packets and of text, as people
// make such a file by joining others. Blank text is left out.
func Sections(file []byte) (sections [][]byte) {
	for rest := file; len(rest) > 0; {
		size := textSize(rest)
		if size == 0 {
			size = binarySize(rest)
		}
		if len(bytes.TrimSpace(rest[:size])) > 0 {
			sections = append(sections, rest[:size])
		}
		rest = rest[size:]
	}
	if sections == nil {
		return [][]byte{file}
	}
	return sections
}

// textSize returns where a key or signature follows a line or an armor block.
func textSize(data []byte) int {
	if IsBinary(data) && !beginsText(data) {
		return 0
	}
	for i := range data {
		// A zero ends a line of UTF-16.
		if (i == 0 || strings.IndexByte("\n\r-\x00", data[i-1]) >= 0) && beginsKeyOrSignature(data[i:]) {
			return i
		}
	}
	return len(data)
}

// binarySize returns where text follows a packet. Damage is left to the reader.
func binarySize(data []byte) int {
	source := bytes.NewReader(data)
	packets := bufio.NewReader(source)
	for {
		packet, err := nextPacket(packets)
		if err == nil {
			_, err = io.Copy(io.Discard, packet)
		}
		if err != nil {
			return len(data)
		}
		if size := len(data) - source.Len() - packets.Buffered(); beginsText(data[size:]) {
			return size
		}
	}
}

// beginsKeyOrSignature goes by the version after the header, which is a control
// character. A header alone may look like a letter of UTF-8.
func beginsKeyOrSignature(data []byte) bool {
	const longestStart = 16
	if len(data) == 0 || data[0]&0x80 == 0 {
		return false
	}
	packet, err := nextPacket(bufio.NewReaderSize(bytes.NewReader(data[:min(len(data), longestStart)]), longestStart))
	if err != nil || packet.tag != tagPublicKey && packet.tag != tagSecretKey && packet.tag != tagSignature {
		return false
	}
	version, err := take(packet, 1)
	return err == nil && 2 <= version[0] && version[0] <= 6
}

// beginsText reports whether data that follows a packet is no further packet.
func beginsText(data []byte) bool {
	if len(data) == 0 || data[0]&0x80 == 0 || hasBOM(data) {
		return true
	}
	start := data[:min(len(data), armorSniffSize)]
	if end := bytes.IndexFunc(start, func(r rune) bool { return r == utf8.RuneError || r < '\t' }); end >= 0 {
		start = start[:end]
	}
	return bytes.Contains(start, armorBegin)
}
