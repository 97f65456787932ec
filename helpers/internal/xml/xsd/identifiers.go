package xsd

import (
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
)

const (
	// MaxIDMemory is the number of bytes that a document's ID and IDREF values,
	// and those of its identity constraints, may take up at one time. The built-in
	// profile has none.
	MaxIDMemory = 64 << 20
	// What an entry costs beyond its strings.
	idOverhead, referenceOverhead, targetOverhead = 48, 256, 256
)

// identifiers holds the IDs so far, and the references that came before theirs.
type identifiers struct {
	lines   map[string]int
	forward []reference
}

type reference struct {
	id    string
	place finding.Finding
}

func (v *validator) noteIdentifiers(value datatype.Value) {
	ids := &v.ids
	for _, atom := range value {
		at := v.scanner.Position(v.depth)
		switch line, known := ids.lines[string(atom.Text)]; {
		case atom.Role == datatype.ID && known:
			v.report(v.depth, invalidID, "", func() string {
				return fmt.Sprintf("The ID %s is already used on line %d.", datatype.Quote(atom.Text), line)
			})
		case atom.Role == datatype.ID:
			if ids.lines == nil {
				ids.lines = map[string]int{}
			}
			ids.lines[string(atom.Text)] = at.Line
			v.retain(len(atom.Text) + idOverhead)
		case atom.Role == datatype.IDRef && !known:
			place := v.placed(invalidID.Failf(""), at, v.depth)
			ids.forward = append(ids.forward, reference{id: string(atom.Text), place: place})
			v.retain(len(atom.Text) + len(place.Path) + referenceOverhead)
		}
		if v.limit != nil {
			return
		}
	}
}

// retain counts bytes towards MaxIDMemory, or off it, and reports whether they fit.
func (v *validator) retain(size int) bool {
	if v.retained += size; v.retained > MaxIDMemory && v.limit == nil {
		v.stop("The document's ID, IDREF and key values need more memory than the limit of %d bytes.", MaxIDMemory)
	}
	return v.limit == nil
}

// checkWildID checks the nth ID that an element has by an attribute wildcard
// (part 1, section 3.4.4, clause 5).
func (v *validator) checkWildID(t *typeDef, a *xmlscan.Attr, nth int) {
	if nth > 1 || slices.ContainsFunc(t.attrs, func(a *attribute) bool { return a.typ.IsID() }) {
		v.report(v.depth, invalidID, a.Raw, func() string {
			return fmt.Sprintf("%s cannot have the attribute %s: only one of an element's attributes may be of the type ID.", v.scanner.RawName(v.depth), a.Raw)
		})
	}
}

// checkReferences reports, at the end of a document, the IDREFs that lead nowhere.
func (v *validator) checkReferences() {
	for _, ref := range v.ids.forward {
		if _, known := v.ids.lines[ref.id]; !known {
			ref.place.Message = fmt.Sprintf("The IDREF %s matches no ID in the document.", datatype.Quote([]byte(ref.id)))
			v.findings.Add(ref.place)
		}
	}
}
