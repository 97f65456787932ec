package escrow

import (
	"path/filepath"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// schema returns the case's profile.
func (d *Deposit) schema() (*xsd.Schema, error) { return schemas.Of(d.kase)() }

var schemas = percase.New(func(c *casedir.Case) func() (*xsd.Schema, error) {
	return sync.OnceValues(func() (*xsd.Schema, error) { return loadSchema(c) })
})

// loadSchema also lists the profile's files among the inputs.
func loadSchema(c *casedir.Case) (*xsd.Schema, error) {
	folder := func(name string) string {
		if name == "" {
			return ""
		}
		return c.Path(name)
	}
	schema, err := profile.Load(folder(c.Escrow.Profile), folder(c.Escrow.Extensions))
	if err != nil {
		return nil, err
	}
	for _, file := range schema.Files() {
		name := file.Path
		if within, err := filepath.Rel(c.Dir, name); err == nil && filepath.IsLocal(within) {
			name = within
		}
		c.RecordInput(filepath.ToSlash(name), file.SHA256)
	}
	return schema, nil
}
