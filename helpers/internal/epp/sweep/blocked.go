package sweep

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
)

// A blocked mapping takes three creates on its own. All go alone if the budget
// has createsPerType for each, and otherwise one for each createsPerSampledType.
const (
	createsPerType        = 12
	createsPerSampledType = 50
)

// strangerPieces returns one blocked mapping of each kind for the second
// registrar. The others go to their label's holder, and a registry may compare
// only a registrar's own names.
func (s *Sweep) strangerPieces(mappings []*piece) (pieces []*piece) {
	if s.session.Missing(probe.OtherRegistrar) != "" {
		return nil
	}
	seen := map[kind]bool{}
	for _, p := range mappings {
		if !seen[p.kind] && !s.mayActivate(p) {
			again := *p
			seen[p.kind], again.kind.stranger = true, true
			pieces = append(pieces, &again)
		}
	}
	return pieces
}

// typePieces returns blocked mappings to go one to a label. In a pack, the others
// keep the variant blocked even if the registry would activate this one.
func (s *Sweep) typePieces(mappings []*piece) (pieces []*piece) {
	if s.policy != casedir.VariantsActivate {
		return nil
	}
	packed := slices.DeleteFunc(slices.Clone(mappings), func(p *piece) bool { return p.alone || s.mayActivate(p) })
	count := len(packed)
	if count > s.budget/createsPerType {
		count = s.budget / createsPerSampledType
	}
	for i := range count {
		again := *packed[i*len(packed)/count]
		again.alone = true
		pieces = append(pieces, &again)
	}
	s.tallies[topicTypes].skipped += len(packed) - count
	return pieces
}
