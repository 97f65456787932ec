// Package mend puts right those faults of an IDN table that have one right
// answer, and only ever narrows the table.
//
// It edits the text of the LGR, so that comments, order and layout stay, and
// reads that text back after each step. What is judged is thus always what
// will be written. A rule is added only if package witness finds a label that
// calls for it, and the same search proves, for all labels that fit in 63
// octets, that none was gained and that no sound one was lost.
package mend

import (
	"context"
	"errors"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// An Input is a table to mend.
type Input struct {
	File string
	Data []byte
	Tag  string
	// Enforces counts for a text table only.
	Enforces lgr.Enforces
	// Reference is nil if the table has no reference LGR.
	Reference *Reference
}

// A Reference is a table's reference LGR, whose form must have no FAIL.
type Reference struct {
	Name string
	Data []byte
	// Model and Usable are those that IDNvalid03 compares the table with.
	Model  *lgr.Table
	Usable ucd.Set
}

// An Outcome is a mended table.
type Outcome struct {
	// Text is an LGR in UTF-8.
	Text []byte
	// Changes says what was done, and Choices what a person should decide
	// although no test case fails for it. Each item is one or more sentences.
	Changes, Choices []string
}

// ErrCutShort is the cause when a search could neither find a label nor prove that there is none.
var ErrCutShort = errors.New("the search was cut short")

// A mender holds a table as it is being mended. After an error it finds no
// more labels, so that every step soon ends.
type mender struct {
	ctx context.Context
	in  Input
	// input is what the table did before.
	input  *lgr.Table
	search *witness.Search
	ref    *lender

	// doc is edited, and then becomes text and model.
	doc   *markup.Document
	text  string
	model *lgr.Table
	// related is kept by [mender.relation].
	related relation

	// sound holds for the labels that break no requirement.
	sound witness.Pattern
	out   Outcome
	err   error
}

// Table mends a table. It fails if the table's form has a fault that leaves its
// meaning in doubt, or if the outcome cannot be proven.
func Table(ctx context.Context, in Input) (*Outcome, error) {
	m := &mender{ctx: ctx, in: in}
	if err := m.open(); err != nil {
		return nil, err
	}
	m.search = witness.New(m.input)
	permitted := m.removeForbidden()
	usable := m.usable(m.search).Intersect(permitted)
	m.ref = m.openReference(usable)
	restrictions := m.restrictions()
	m.sound = m.soundness(permitted, restrictions)

	// The reference's rules come first, where they fit as they are: a table that
	// has lost one of them then gets that very rule back.
	m.borrowRules(false)
	m.restrict(restrictions)
	m.borrowRules(true)
	m.restrictVariantLabels()
	m.relateVariants()
	m.prove()
	m.noteLabelsBeyondReference()
	if m.err != nil {
		return nil, fmt.Errorf("%s is not mended: %w", in.File, m.err)
	}
	m.out.Text = []byte(m.text)
	return &m.out, nil
}

func (m *mender) changed(format string, args ...any) {
	m.out.Changes = append(m.out.Changes, fmt.Sprintf(format, args...))
}

func (m *mender) leave(format string, args ...any) {
	m.out.Choices = append(m.out.Choices, fmt.Sprintf(format, args...))
}

// commit makes the edits of the document the table's state.
func (m *mender) commit() {
	if m.err != nil {
		return
	}
	text := m.doc.String()
	model, err := readSound("the outcome", text)
	if m.err = err; err == nil {
		m.text, m.model = text, model
	}
}

// revert drops the edits that were not committed.
func (m *mender) revert() { m.doc = markup.Parse(m.text) }
