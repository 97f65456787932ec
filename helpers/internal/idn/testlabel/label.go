// Package testlabel builds the test labels of IDNvalid07, 10 and 11 from an IDN table.
//
// Each label is described by patterns, and the label search finds one that has
// them and pads it at random. So the kinds of label follow from the table
// alone, while their texts are new in each run. A label that must be refused
// breaks one rule of the table, and as few of IDNA2008's as that allows.
package testlabel

import (
	"bytes"
	"crypto/rand"
	"encoding/csv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// A Label is one test label, or the reason why there is none.
type Label struct {
	// Name is the label's name in the specification, such as "TL1".
	Name string
	// Purpose says what the label holds, and completes "The label has ...".
	Purpose string
	// Accept says what the registry must do with it.
	Accept bool
	// Text is the U-label. If it is empty, Missing says why.
	Text    string
	Missing string

	another func() (string, bool)
}

// Another returns a new label with the same purpose.
func (l Label) Another() (string, bool) {
	if l.another == nil {
		return "", false
	}
	return l.another()
}

// PlainASCII returns TL91, a valid ASCII label.
func PlainASCII() Label { return ascii("TL91", "only ASCII letters and digits", true, "rst") }

// ReservedASCII returns TL92, an ASCII label that only its hyphens make invalid.
func ReservedASCII() Label {
	return ascii("TL92", "hyphens in the third and fourth positions, and is no A-label", false, "rs--t")
}

func ascii(name, purpose string, accept bool, prefix string) Label {
	draw := func() (string, bool) { return prefix + strings.ToLower(rand.Text()[:12]), true }
	text, _ := draw()
	return Label{Name: name, Purpose: purpose, Accept: accept, Text: text, another: draw}
}

// CSV lists labels for a person who wants to try them by other means. The EPP
// tag is that of the labels which are IDNs.
func CSV(labels []Label, eppTag string) []byte {
	// The byte-order mark makes spreadsheets read the file as UTF-8.
	out := bytes.NewBufferString("\uFEFF")
	rows := [][]string{{"name", "expect", "u_label", "a_label", "code_points", "epp_tag", "purpose", "not_built"}}
	for _, l := range labels {
		expect, aLabel, points, tag := "reject", "", "", ""
		if l.Accept {
			expect = "accept"
		}
		if l.Text != "" {
			aLabel, _ = idna2008.ToALabel(l.Text) // The search returns only labels that have one.
			points = lgr.Notation([]rune(l.Text))
		}
		if aLabel != l.Text {
			tag = eppTag
		}
		row := []string{l.Name, expect, l.Text, aLabel, points, tag, l.Purpose, l.Missing}
		for i, cell := range row {
			row[i] = escape.CSV(cell)
		}
		rows = append(rows, row)
	}
	_ = csv.NewWriter(out).WriteAll(rows) // A buffer does not fail.
	return out.Bytes()
}
