package registered

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

// A table is a table of the case that has been loaded.
type table struct {
	*lgr.Table
	source *idncase.Table
}

// A rulebook is what a case says about the names of its TLD.
type rulebook struct {
	tables []*table
	// common is the table by which variants are blocked across the others, or nil.
	common *table
	keyer  *keyer
	// err says why there is nothing to judge names by.
	err error
}

var rulebooks = percase.New(func(c *casedir.Case) *rulebook {
	set := idncase.Of(c)
	sources := set.Tables
	if len(sources) == 0 {
		return &rulebook{err: errors.New("the case has no IDN table")}
	}
	if set.Common() != nil {
		sources = append(slices.Clip(sources), set.Common())
	}
	book := new(rulebook)
	var models []*lgr.Table
	for _, source := range sources {
		model, err := source.Model()
		if err != nil {
			return &rulebook{err: fmt.Errorf("the table %s is unusable: %w", source.Name, err)}
		}
		book.tables, models = append(book.tables, &table{model, source}), append(models, model)
	}
	if own := len(set.Tables); own < len(sources) {
		book.tables, book.common = book.tables[:own], book.tables[own]
	}
	book.keyer = newKeyer(models)
	return book
})

// named returns the tables whose tag or EPP tag is an idnTableId.
func (b *rulebook) named(id string) []*table {
	tag := langtag.Parse(id)
	return slices.DeleteFunc(slices.Clone(b.tables), func(t *table) bool {
		named := strings.EqualFold(t.source.EPPTag(), id) || tag.Valid() && t.source.Tag.Matches(tag)
		return !named
	})
}

func namesOf(tables []*table) string {
	names := make([]string, len(tables))
	for i, t := range tables {
		names[i] = t.source.Name
	}
	return strings.Join(names, ", ")
}

// relates reports whether the table makes either of two labels a variant of the other.
func (t *table) relates(a, b []rune) bool {
	_, forward := t.VariantOf(a, b)
	_, backward := t.VariantOf(b, a)
	return forward || backward
}
