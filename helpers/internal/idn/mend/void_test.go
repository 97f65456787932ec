package mend_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend"
)

// twins lists e and é, with a mapping of the given type in each direction that has one.
func twins(forth, back string) string {
	mapping := func(to, kind string) string {
		if kind == "" {
			return ""
		}
		return `<var cp="` + to + `" type="` + kind + `"/>`
	}
	return `<char cp="0065">` + mapping("00E9", forth) + `</char><char cp="00E9">` + mapping("0065", back) + `</char>`
}

func TestVoidMappingIsNoMapping(t *testing.T) {
	const (
		early = `<action disp="invalid" any-variant="out"/>`
		late  = `<action disp="blocked" any-variant="blocked"/>` + early
	)
	tests := []struct{ name, table, reference, want string }{
		{"the way back is invalid", document(twins("blocked", "invalid"), ""), "", lgr.Blocked},
		{"an action voids the way back", document(twins("blocked", "out"), early), "", lgr.Blocked},
		{"a later action does", document(twins("blocked", "out"), late), "", lgr.Blocked},
		{"it needs no way back", document(twins("out", ""), late), "", ""},
		{"the reference's is void in the table", document(twins("out", "out"), early), document(twins("blocked", "blocked"), ""), lgr.Blocked},
		{"by a later action", document(twins("out", "out"), late), document(twins("blocked", "blocked"), ""), lgr.Blocked},
		{"it is void in the reference", document(twins("", ""), ""), document(twins("out", "out"), late), ""},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			in := mend.Input{Data: []byte(tt.table)}
			if tt.reference != "" {
				in.Reference = referenceOf(t, tt.reference)
			}
			text := string(mended(t, in).Text)
			for _, pair := range []string{"eé", "ée"} {
				points := []rune(pair)
				variant, _ := read(t, text).VariantOf(points[:1], points[1:])
				NewWithT(t).Expect(variant.Disposition).To(Equal(tt.want), text)
			}
		})
	}
}

func TestNoMappingIsAddedThatWouldBeVoid(t *testing.T) {
	for _, before := range []string{"", `<action disp="allocatable" any-variant="x"/>`} {
		g := NewWithT(t)
		outcome := mended(t, mend.Input{Data: []byte(document(twins("allocatable", ""), before+`<action disp="invalid" any-variant="blocked"/>`))})
		g.Expect(outcome.Changes).To(BeEmpty())
		g.Expect(outcome.Choices).To(ConsistOf(ContainSubstring("Give that action the disposition blocked")))
	}
}
