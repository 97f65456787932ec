package idnconnect

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
)

// backslashEscapes is false where the backslash separates folders.
const backslashEscapes = runtime.GOOS != "windows"

// splitWords splits a command line at white space. Quotes and backslashes work
// as in a POSIX shell, and no other character is special.
func splitWords(line string, escapes bool) ([]string, error) {
	var words []string
	var word []byte // Not nil once a word has begun, for "" is a word too.
	var open byte   // The quote that is open.
	for i := 0; i < len(line); i++ {
		switch b := line[i]; {
		case escapes && b == '\\' && i+1 < len(line) && isEscaped(line[i+1], open):
			i++
			word = append(word, line[i])
		case open != 0 && b == open:
			open = 0
		case open != 0:
			word = append(word, b)
		case b == '"' || b == '\'':
			open = b
			if word == nil {
				word = []byte{}
			}
		case strings.IndexByte(" \t\r\n", b) < 0:
			word = append(word, b)
		case word != nil:
			words, word = append(words, string(word)), nil
		}
	}
	if open != 0 {
		return nil, fmt.Errorf("the command line has a %c that is never closed", open)
	}
	if word != nil {
		words = append(words, string(word))
	}
	if len(words) == 0 || words[0] == "" {
		return nil, errors.New("the command line names no program")
	}
	return words, nil
}

// isEscaped reports whether a backslash before b only makes b literal.
func isEscaped(b, openQuote byte) bool {
	return openQuote == 0 || openQuote == '"' && strings.IndexByte("\"\\$`", b) >= 0
}
