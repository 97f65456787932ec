// Package testlabel builds the test labels of IDNvalid07, 10 and 11 from an IDN table.
//
// Each label is described by patterns, and the label search finds a shortest
// core that has them. A padding of a few plain letters, in random order, makes it
// unique. So what a label tests follows from the table alone, while its text is
// new in each run. A label that must be refused breaks one rule of the table, and
// as few of IDNA2008's as that allows. It comes with a control: the same label,
// with just that fault mended.
package testlabel

import (
	"bytes"
	"encoding/csv"
	"math/rand/v2"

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

	// Control is a valid label that differs from an invalid one just in its fault.
	// It is empty if the table has no valid IDN.
	Control string

	// aim and frame tell what a label is for, and what it has beside its padding.
	aim, frame string
	redraw     func() (Label, bool)
}

// Redraw returns the label, and its control, with another padding.
func (l Label) Redraw() (Label, bool) {
	if l.redraw == nil {
		return l, false
	}
	return l.redraw()
}

// Another returns a new text for the label.
func (l Label) Another() (string, bool) {
	fresh, ok := l.Redraw()
	return fresh.Text, ok
}

// PlainASCII returns TL91, a valid ASCII label.
func PlainASCII() Label {
	redraw := func() (Label, bool) { return PlainASCII(), true }
	return Label{Name: "TL91", Purpose: "only ASCII letters and digits", Accept: true, Text: "rst" + asciiPadding(), redraw: redraw}
}

// ReservedASCII returns TL92, an ASCII label that only its hyphens make invalid.
func ReservedASCII() Label {
	text := asciiPadding()
	return Label{
		Name: "TL92", Purpose: "hyphens in the third and fourth positions, and is no A-label", Text: "rs--t" + text, Control: "rs-t" + text,
		redraw: func() (Label, bool) { return ReservedASCII(), true },
	}
}

// asciiPadding has the same letters and digits in every run, in random order.
func asciiPadding() string {
	text := []byte("abcdefghij23")
	rand.Shuffle(len(text), func(i, j int) { text[i], text[j] = text[j], text[i] })
	return string(text) + "t"
}

// CSV lists labels for a person who wants to try them by other means. The EPP
// tag is that of the labels which are IDNs.
func CSV(labels []Label, eppTag string) []byte {
	// The byte-order mark makes spreadsheets read the file as UTF-8.
	out := bytes.NewBufferString("\uFEFF")
	rows := [][]string{{"name", "expect", "u_label", "a_label", "code_points", "epp_tag", "purpose", "not_built", "control"}}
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
		control, _ := idna2008.ToALabel(l.Control)
		row := []string{l.Name, expect, l.Text, aLabel, points, tag, l.Purpose, l.Missing, control}
		for i, cell := range row {
			row[i] = escape.CSV(cell)
		}
		rows = append(rows, row)
	}
	_ = csv.NewWriter(out).WriteAll(rows) // A buffer does not fail.
	return out.Bytes()
}
