package online

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// builder returns the builder of a table's labels. If its creates are tagless,
// the registry may take them under any table, as if no table had an EPP tag.
func (s *Session) builder(ctx context.Context, table string, tagless bool) (*testlabel.Builder, error) {
	if !tagless {
		return testlabel.ForTable(ctx, s.c, table)
	}
	section := *s.c.IDN
	section.EPPTags = nil
	untagged := &casedir.Case{Dir: s.c.Dir, TLD: s.c.TLD, Date: s.c.Date, IDN: &section}
	defer percase.Forget(untagged)
	return testlabel.ForTable(ctx, untagged, table)
}

// tagless returns the labels as they are built for creates that carry no tag.
func (s *Session) tagless(ctx context.Context, labels *Labels) []testlabel.Label {
	if labels.untagged == nil {
		labels.untagged = labels.all
		// The table has been loaded before, so only an interrupt is an error.
		if b, err := s.builder(ctx, labels.table.Name, true); err == nil {
			labels.untagged = b.All(ctx)
		}
	}
	return labels.untagged
}
