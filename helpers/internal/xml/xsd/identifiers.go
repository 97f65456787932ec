package xsd

import (
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
)

const (
	// MaxIDMemory is the number of bytes that a document's ID and IDREF values
	// may take up. The built-in profile has none.
	MaxIDMemory = 64 << 20
	// What an entry costs beyond its strings.
	idOverhead, referenceOverhead = 48, 256
)

// identifiers holds the IDs so far, and the references that came before theirs.
type identifiers struct {
	lines   map[string]int
	forward []reference
	size    int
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
			ids.size += len(atom.Text) + idOverhead
		case atom.Role == datatype.IDRef && !known:
			place := v.placed(invalidID.Failf(""), at, v.depth)
			ids.forward = append(ids.forward, reference{id: string(atom.Text), place: place})
			ids.size += len(atom.Text) + len(place.Path) + referenceOverhead
		}
		if ids.size > MaxIDMemory {
			v.stop("The document's ID and IDREF values need more memory than the limit of %d bytes.", MaxIDMemory)
			return
		}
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
