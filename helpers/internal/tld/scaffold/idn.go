package scaffold

import (
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/tabletag"
)

// IDN is the draft of the idn section.
type IDN struct {
	Dir string
	// References is the folder of reference LGRs, or empty.
	References string
	Tables     []Table
}

// A Table is an IDN table that was found.
type Table struct {
	File, Tag string
	Format    lgr.Format
}

// IsText reports whether the table's format cannot state rules.
func (t Table) IsText() bool { return t.Format != lgr.RFC7940 }

func (d *Draft) addIDN(files []file) {
	s := &d.IDN
	candidates := filter(files, func(f file) bool { return f.hasExtension(".xml", ".txt") })
	isReference := func(f file) bool { return strings.Contains(strings.ToLower(f.dir()), "reference") }
	if references := filter(candidates, isReference); len(references) > 0 {
		s.References = references[0].dir()
	}
	tables := filter(candidates, func(f file) bool {
		return !isReference(f) && tablefile.Detect(f.read(tablefile.MaxSize)) != ""
	})
	s.Dir = folderOf(tables, "idn")
	if len(tables) == 0 {
		return
	}
	d.note("Fill in the four texts of idn.policy. IDNvalid00 fails while one is empty.")
	d.note("Compare idn.exhibit_a with the Registry Agreement: it now lists whichever tables were found.")
	for _, f := range candidates {
		switch isTable := slices.Contains(tables, f); {
		case isTable && f.dir() == s.Dir:
			d.addTable(f)
		case isTable:
			d.note("%s is left out, since it is not in the folder of the other tables.", f.name)
		case f.dir() == s.Dir:
			d.note("Move %s out of its folder: it is no table, but every .xml and .txt file beside one counts as submitted.", f.name)
		}
	}
}

func (d *Draft) addTable(f file) {
	data := f.read(tablefile.MaxSize)
	table := Table{File: f.name, Format: tablefile.Detect(data)}
	// What is wrong with a table is for the test cases to say.
	model, _ := tablefile.Read(f.name, data, table.Format)
	var stated bool
	if table.Tag, stated = tabletag.Of(f.name, data, model); !stated {
		d.note("Confirm the tag %s: %s does not state one.", table.Tag, f.name)
	}
	if table.IsText() {
		d.note("Set enforces for %s: a text table cannot say which rules the registry applies.", f.name)
	}
	if model != nil && model.HasVariants() {
		d.note("Set variant_handling in idn.policy and idn.exhibit_a: %s has variants.", f.name)
	}
	d.IDN.Tables = append(d.IDN.Tables, table)
}
