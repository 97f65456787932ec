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

func TestBlockingVariantsFreesNoInvalidLabel(t *testing.T) {
	g := NewWithT(t)
	const rules = `<rule name="double"><char cp="006C 006C"/></rule><action disp="allocatable" any-variant="x"/><action disp="invalid" match="double"/>`
	data := twins("x", "") + `<char cp="006C"><var cp="006C" type="blocked"/></char>`
	after := read(t, string(mended(t, mend.Input{Data: []byte(document(data, rules))}).Text))
	g.Expect(after.Accepts([]rune("éll"))).To(BeFalse())
	g.Expect(after.Accepts([]rune("él"))).To(BeTrue())
	variant, _ := after.VariantOf([]rune("ée"), []rune("eé"))
	g.Expect(variant.Disposition).To(Equal(lgr.Blocked))
}

// As a label of its own, ké is invalid with or without its context. As a variant it skips the action.
func TestANewSequenceMakesNoNewVariant(t *testing.T) {
	const (
		data = `<char cp="0062"><var cp="006B 00E9" type="blocked"/></char><char cp="006B"><var cp="006D" type="x"/></char>` +
			`<char cp="006D"><var cp="006B" type="x"/></char><char cp="00E9" not-when="after-k"/>`
		rules = `<rule name="after-k"><look-behind><char cp="006B"/></look-behind><anchor/></rule><rule name="pair"><char cp="006B 00E9"/></rule>` +
			`<action disp="allocatable" any-variant="x"/><action disp="invalid" match="pair"/>`
	)
	outcome := mended(t, mend.Input{Data: []byte(document(data, rules))})
	if variant, has := read(t, string(outcome.Text)).VariantOf([]rune("mé"), []rune("ké")); has && variant.Disposition != lgr.Blocked {
		t.Errorf("ké has become %s in\n%s", variant.Disposition, outcome.Text)
	}
}
