package online

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/labelfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const (
	// safeRun is the most safe code points or sequences that are added to a label that is taken.
	safeRun = 8
	// renewalDraws is the number of such runs that are tried.
	renewalDraws = 40
)

func (v *LabelValidation) readLabels(ctx context.Context) (found []finding.Finding) {
	name := v.table.Entry.TestLabels
	data, err := v.session.c.ReadFile(name, labelfile.MaxSize)
	if err == nil {
		v.file, err = labelfile.Parse(data)
	}
	if err != nil {
		f := codeLabelsUnreadable.Failf("No label was sent, because the test label file is unusable: %v.", err).At(name, 0)
		if place, ok := errors.AsType[*labelfile.Error](err); ok {
			f.Line = place.Line
		}
		return []finding.Finding{f}
	}
	if tag := v.file.Tag; tag != "" && !v.table.Tag.Suits(langtag.Parse(tag)) {
		found = append(found, codeOtherTag.Warnf(
			"The test labels are for %s, but the table is for %s. Check that test_labels names the right file.", tag, v.table.Entry.Tag).At(name, 0))
	}
	for _, label := range v.file.Allocatable {
		// A label with variants is created only in their step, as a registry need not free a deleted name at once.
		if len(label.Variants) == 0 || !v.managesVariants() {
			v.samples = append(v.samples, v.listedSample(label, true))
		}
	}
	for _, label := range v.file.Unallocatable {
		v.samples = append(v.samples, v.listedSample(label, false))
	}
	return append(found, v.ensureValidSample(ctx)...)
}

var ordinaryName = regexp.MustCompile(`^(?i)[a-z0-9-]{1,63}$`)

func (v *LabelValidation) listedSample(label labelfile.Label, valid bool) sample {
	text := readable(label.Text)
	s := sample{file: v.table.Entry.TestLabels, line: label.Line, table: v.table.Name, text: text, valid: valid, ground: "The test label file lists it as unallocatable."}
	if valid {
		s.ground = "The test label file lists it as allocatable."
	}
	ordinary := ordinaryName.MatchString(text) && idna2008.CheckHyphens([]rune(text)) == nil
	switch asciiDomains, result := v.session.c.IDN.ASCIIDomains, v.model.Evaluate([]rune(text)); {
	case valid && ordinary && !asciiDomains:
		s.untried = fmt.Sprintf("%s was not sent: it is no IDN, and idn.ascii_domains is false.", text)
	case !valid && ordinary && asciiDomains:
		s.untried = fmt.Sprintf("%s was not sent: the registry may take it as an ordinary ASCII name.", text)
	case valid && !allocates(result):
		s.ground += fmt.Sprintf(" The case's table differs from the file, and makes it %s: %s.", result.Disposition, result.Reason())
	case !valid && allocates(result) && idna2008.Check([]rune(text), ucd.Latest) == nil:
		s.ground += " The case's table differs from the file, and accepts it."
	}
	s.control = func(ctx context.Context) sample {
		if isPlainASCII(text) && v.session.c.IDN.ASCIIDomains {
			return builtSample(testlabel.PlainASCII(), "")
		}
		return builtSample(v.builder.ControlFor(ctx, text), v.table.Name)
	}
	s.redraw = func() (sample, bool) {
		// Where the table does not know a label's fault, nothing shows that a longer label keeps it.
		if !valid && v.standingOf(text).sound() {
			return s, false
		}
		renewed, ok := v.renew(text)
		fresh := s
		fresh.text = renewed[0]
		return fresh, ok
	}
	return s
}

func allocates(result lgr.Result) bool {
	return result.Disposition != lgr.Invalid && result.Disposition != lgr.Blocked
}

// readable returns the U-label of an A-label, and any other text as it is, so
// that what goes out is always what the file lists.
func readable(text string) string {
	if unicode, err := idna2008.ToULabel(text); err == nil {
		if again, err := idna2008.ToALabel(unicode); err == nil && again == text {
			return unicode
		}
	}
	return text
}

// A standing is all that the table and IDNA2008 say of a label.
type standing struct {
	ascii     bool
	allocated bool
	cause     lgr.Cause
	broken    string
}

func (s standing) sound() bool { return s.allocated && s.broken == "" }

func (v *LabelValidation) standingOf(label string) standing {
	result := v.model.Evaluate([]rune(label))
	s := standing{ascii: idna2008.IsASCII(label), allocated: allocates(result)}
	if !s.allocated {
		s.cause = result.Cause
	}
	for _, violation := range idna2008.Check([]rune(label), ucd.Latest) {
		s.broken += violation.Rule.String() + "\n"
	}
	return s
}

// renew adds one run of the file's safe code points to a label and to each of
// its variants, at an end where that changes nothing that is known of them.
// Failing that, it returns them as they are.
func (v *LabelValidation) renew(labels ...string) ([]string, bool) {
	safe := v.file.Safe
	if idna2008.IsASCII(labels[0]) {
		safe = slices.DeleteFunc(slices.Clone(safe), func(text string) bool { return !idna2008.IsASCII(text) })
	}
	for draw := 0; draw < renewalDraws && len(safe) > 0; draw++ {
		run := ""
		for range 1 + rand.IntN(safeRun) {
			run += safe[rand.IntN(len(safe))]
		}
		longer := make([]string, len(labels))
		for i, label := range labels {
			if longer[i] = label + run; draw%2 == 1 {
				longer[i] = run + label
			}
		}
		if v.alike(labels, longer) {
			return longer, true
		}
	}
	return labels, false
}

// alike compares two lists, each of a label and its variants.
func (v *LabelValidation) alike(before, after []string) bool {
	for i := range before {
		was, is := v.standingOf(before[i]), v.standingOf(after[i])
		if i > 0 {
			is.ascii = was.ascii // A variant's extension follows its own text.
		}
		if was != is || v.relation(before[0], before[i]) != v.relation(after[0], after[i]) {
			return false
		}
	}
	return true
}

// relation returns the disposition that the table gives a label as the variant of another, or "".
func (v *LabelValidation) relation(label, variant string) string {
	if related, ok := v.model.VariantOf([]rune(label), []rune(variant)); ok {
		return related.Disposition
	}
	return ""
}
