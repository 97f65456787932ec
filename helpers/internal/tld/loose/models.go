package loose

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// settleModels takes each model that no option states from what the full
// deposits declare, so that none fails for a default that nobody chose.
func (c *Case) settleModels(ctx context.Context, options Options) {
	if c.Escrow == nil {
		return
	}
	var kinds []rde.Kind
	registrantRequired := false
	for _, name := range c.Escrow.Plain.Names() {
		if shape := rde.PeekShape(ctx, name); shape.Full {
			kinds, registrantRequired = append(kinds, shape.Kinds...), registrantRequired || shape.RegistrantRequired
		}
	}
	if !slices.Contains(kinds, rde.Domain) {
		return
	}
	switch {
	case options.DataModel != "":
	case !slices.Contains(kinds, rde.Contact):
		c.Escrow.DataModel = casedir.DataMinimum
		c.note("No contacts are listed, so the data model was taken to be minimum; --data-model states it.")
	case registrantRequired:
		c.Escrow.DataModel = casedir.DataMaximum
		c.note("A CSV definition requires a registrant, so the data model was taken to be maximum; --data-model states it.")
	}
	if options.HostModel == "" && !slices.Contains(kinds, rde.Host) {
		c.Escrow.HostModel = casedir.HostAttributes
		c.note("No hosts are listed, so the host model was taken to be attributes; --host-model states it.")
	}
}
