package idn

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/requirement"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	codeMarkOnAnyLetter = finding.Declare(finding.Entry{
		Name:    "IDN_MARK_ON_ANY_LETTER",
		Meaning: "A combining mark may follow any letter of the table, and the suite cannot tell which it suits.",
		Source:  "IDN test area specification, section 10.6",
		Remedy:  "Give the mark a when that names its bases, or list it only in sequences.",
	})
	codeMarkDoubled = finding.Declare(finding.Entry{
		Name:    "IDN_MARK_DOUBLED",
		Meaning: "A combining mark can follow a letter that has that mark already, as the titlo can follow U+047D.",
		Source:  "IDN test area specification, section 10.6",
		Remedy:  "Leave those letters out of the class that the mark may follow.",
	})
)

// FreeMarkFindings warns of combining marks that can follow a letter which has
// them already. It remarks on those that may follow any letter, since the suite
// cannot tell which letters they suit (IDNvalid04 step 4).
func (t *Table) FreeMarkFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		letters := slices.Collect(q.usable.Intersect(witness.Property("gc", "L")).All())
		q.doubledMarks(letters)
		var free []rune
		for mark := range q.usable.Intersect(witness.Property("gc", "M")).All() {
			if q.going() && followsAnyLetter(q.model, mark, letters) {
				free = append(free, mark)
			}
		}
		if len(free) > 0 {
			q.findings.Add(t.about(codeMarkOnAnyLetter.Infof(
				"The table lets %s follow any letter. The suite does not judge which letters a mark suits; a test officer may.", describeAll(free)), free...))
		}
	})
}

// followsAnyLetter leaves aside the letters that cannot start a label, and
// those that compose with the mark: a table must refuse them for NFC's sake.
func followsAnyLetter(model *lgr.Table, mark rune, letters []rune) bool {
	follows := false
	for _, letter := range letters {
		switch label := []rune{letter, mark}; {
		case model.Accepts(label):
			follows = true
		case model.Accepts(label[:1]) && ucd.IsNFC(label):
			return false
		}
	}
	return follows
}

// doubledMarks warns of each mark that can follow a letter which has it already.
func (q *inquiry) doubledMarks(letters []rune) {
	marks := q.usable.Intersect(witness.Property("gc", "M"))
	between := witness.Repeat(witness.In(marks), 0, lgr.Unbounded)
	byMark := requirement.Bearers(marks, letters)
	for mark := range marks.All() {
		bearers := ucd.SetOf(byMark[mark]...)
		if len(bearers) == 0 {
			continue
		}
		fault := witness.And(witness.Matches(witness.In(bearers), between, witness.Text(mark)), wellHyphenated())
		if label := q.counterexample(describe(mark)+" can follow a letter that has it already", fault); label != nil {
			letter := label[slices.IndexFunc(label, bearers.Contains)]
			q.report(codeMarkDoubled.Warnf("The table %s, in which %s follows %s, which has that mark already.",
				q.admits(label), describe(mark), describe(letter)), label, mark, letter)
		}
	}
}
