package mend

import (
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// pinProperties makes the classes by property mean in the table what they mean
// in another version of Unicode. Where that differs for the table's code
// points, the class names the difference.
func (m *mender) pinProperties(version string, operators ...operator) {
	own, repertoire := m.model.Meta.UnicodeVersion.Value, m.model.Repertoire()
	for _, e := range operators {
		if !e.Has("property") {
			m.pinProperties(version, e.Children...)
			continue
		}
		name := e.Get("property")
		wanted, has := propertyIn(version, name).Intersect(repertoire), propertyIn(own, name).Intersect(repertoire)
		if slices.Equal(wanted, has) {
			continue
		}
		e.Unset("property")
		e.Set("comment", fmt.Sprintf("%s as of Unicode %s", name, version))
		if len(wanted) > 0 {
			e.WithText(list(wanted).Text())
		} else {
			e.Rename("difference")
			e.With(markup.New("class", "property", name), list(has))
		}
	}
}

// propertyIn returns what a class by property holds in an LGR of a Unicode version.
func propertyIn(version, name string) ucd.Set {
	const probe = `<lgr xmlns=%q><meta><unicode-version>%s</unicode-version></meta><data><char cp="0061"/></data>` +
		`<rules><rule name="probe"><class property=%q/></rule></rules></lgr>`
	table, _ := tablefile.Read("", fmt.Appendf(nil, probe, namespace, version, name), "")
	return table.Rules[0].Body.Subs[0].Set
}
