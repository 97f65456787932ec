package casedir

import (
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// IDN is the idn section. Language tags are as the user wrote them.
type IDN struct {
	// Dir is the folder whose .xml and .txt files count as submitted.
	Dir      string
	ExhibitA ExhibitA
	// GeneralRegistration lists the tags of the tables that are open to all.
	GeneralRegistration []string
	ASCIIDomains        bool
	// EPPTags maps a table's tag to the tag that the EPP server wants for it.
	EPPTags map[string]string
	Policy  Policy
	// ReferenceLGRs is a folder, or empty.
	ReferenceLGRs string
	// CommonTable is the one LGR by which the registry blocks variants across
	// its tables, or empty.
	CommonTable string
	Tables      []Table
}

// ExhibitA is what Exhibit A of the Registry Agreement allows.
type ExhibitA struct {
	Tables          []string
	VariantHandling VariantHandling
	// Activation is empty when it is not stated.
	Activation Activation
}

// Policy is the registry's IDN policy. A text that is not given is empty.
type Policy struct {
	Processing, ScriptMixing, Variants, ContextualRules string

	VariantHandling VariantHandling
	// Activation is empty when it is not stated.
	Activation Activation
}

// VariantHandling says what becomes of the variants of a registered label.
type VariantHandling string

// The ways to handle variants.
const (
	VariantsNone     VariantHandling = "none"
	VariantsBlock    VariantHandling = "block"
	VariantsActivate VariantHandling = "activate"
)

// Activation says who may activate a variant.
type Activation string

// The parties that may activate a variant.
const (
	SameRegistrant Activation = "same-registrant"
	SameRegistrar  Activation = "same-registrar"
)

// A Table declares one IDN table.
type Table struct {
	File, Tag string
	Format    Format
	// Line is where the entry starts in case.yaml.
	Line int
	// TestLabels names ICANN's test label file, or is empty.
	TestLabels string
	// Enforces and Rules state the rules of a text table. "idna2008" is
	// replaced by the six rules that it stands for.
	Enforces       []Rule
	Rules          string
	Justifications []Justification
}

// Format is the file format of an IDN table.
type Format string

// The table formats.
const (
	RFC7940 Format = "rfc7940"
	RFC4290 Format = "rfc4290"
	RFC3743 Format = "rfc3743"
)

// A Rule is one of IDNA2008's rules on a whole label.
type Rule string

// The rules that a text table can enforce.
const (
	RuleHyphen      Rule = "hyphen"
	RuleLeadingMark Rule = "leading-mark"
	RuleNFC         Rule = "nfc"
	RuleContextJ    Rule = "contextj"
	RuleContextO    Rule = "contexto"
	RuleBidi        Rule = "bidi"
)

// A Justification gives the reason for an exception.
type Justification struct {
	// CodePoint is what is justified, unless ScriptMixing is set.
	CodePoint    rune
	ScriptMixing bool
	Text         string
	NoRuleNeeded bool
	// Accepted says that a test officer has accepted the text.
	Accepted bool
	// Line is where the entry starts in case.yaml.
	Line int
}

func (d *decoder) idn(v value) *IDN {
	s := &IDN{Dir: "idn", ASCIIDomains: true, Policy: Policy{VariantHandling: VariantsNone}}
	d.mapping(v,
		optional("dir", &s.Dir, d.path),
		required("exhibit_a", &s.ExhibitA, d.exhibitA),
		optional("general_registration", &s.GeneralRegistration, listOf(d.word)),
		optional("ascii_domains", &s.ASCIIDomains, d.boolean),
		optional("epp_tags", &s.EPPTags, d.wordMap),
		optional("policy", &s.Policy, d.policy),
		optional("reference_lgrs", &s.ReferenceLGRs, d.folder),
		optional("common_table", &s.CommonTable, d.file),
		optional("tables", &s.Tables, listOf(d.table)),
	)
	if s.GeneralRegistration == nil {
		for _, table := range s.Tables {
			s.GeneralRegistration = append(s.GeneralRegistration, table.Tag)
		}
	}
	return s
}

func (d *decoder) exhibitA(v value) ExhibitA {
	a := ExhibitA{VariantHandling: VariantsNone}
	d.mapping(v,
		required("tables", &a.Tables, listOf(d.word)),
		d.variantHandling(&a.VariantHandling),
		d.activation(&a.Activation),
	)
	return a
}

func (d *decoder) policy(v value) Policy {
	p := Policy{VariantHandling: VariantsNone}
	d.mapping(v,
		optional("processing", &p.Processing, d.text),
		optional("script_mixing", &p.ScriptMixing, d.text),
		optional("variants", &p.Variants, d.text),
		optional("contextual_rules", &p.ContextualRules, d.text),
		d.variantHandling(&p.VariantHandling),
		d.activation(&p.Activation),
	)
	return p
}

func (d *decoder) variantHandling(to *VariantHandling) field {
	return optional("variant_handling", to, oneOf(d, VariantsNone, VariantsBlock, VariantsActivate))
}

func (d *decoder) activation(to *Activation) field {
	return optional("activation", to, oneOf(d, SameRegistrant, SameRegistrar))
}

func (d *decoder) table(v value) Table {
	t := Table{Line: v.node.Line}
	ok := d.mapping(v,
		// A table that is not there is a verdict of IDNvalid00, not an unusable case.
		required("file", &t.File, d.path),
		required("tag", &t.Tag, d.word),
		optional("format", &t.Format, oneOf(d, RFC7940, RFC4290, RFC3743)),
		optional("test_labels", &t.TestLabels, d.file),
		optional("enforces", &t.Enforces, d.enforces),
		optional("rules", &t.Rules, d.file),
		optional("justifications", &t.Justifications, listOf(d.justification)),
	)
	if ok && t.Format == "" {
		t.Format = RFC7940
		if !strings.EqualFold(path.Ext(t.File), ".xml") {
			d.fail(v, "needs the key \"format\": rfc7940, rfc4290 or rfc3743")
		}
	}
	return t
}

func (d *decoder) enforces(v value) []Rule {
	const everything Rule = "idna2008"
	all := []Rule{RuleHyphen, RuleLeadingMark, RuleNFC, RuleContextJ, RuleContextO, RuleBidi}
	listed := listOf(oneOf(d, append(all, everything)...))(v)
	if slices.Contains(listed, everything) {
		return all
	}
	return slices.DeleteFunc(all, func(rule Rule) bool { return !slices.Contains(listed, rule) })
}

var codePoint = regexp.MustCompile(`^[Uu]\+([[:xdigit:]]{4,6})$`)

func (d *decoder) justification(v value) Justification {
	j := Justification{Line: v.node.Line}
	d.mapping(v,
		field{key: "for", required: true, decode: func(v value) {
			subject := d.text(v)
			if j.ScriptMixing = strings.EqualFold(subject, "script-mixing"); j.ScriptMixing {
				return
			}
			if m := codePoint.FindStringSubmatch(subject); m != nil {
				if n, err := strconv.ParseInt(m[1], 16, 32); err == nil && n <= unicode.MaxRune {
					j.CodePoint = rune(n)
					return
				}
			}
			d.fail(v, "is %q, but must be a code point such as U+02BB, or script-mixing", subject)
		}},
		optional("text", &j.Text, d.text),
		optional("no_rule_needed", &j.NoRuleNeeded, d.boolean),
		optional("accepted", &j.Accepted, d.boolean),
	)
	return j
}
