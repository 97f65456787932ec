package scaffold

import (
	"cmp"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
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
	if table.Tag = statedTag(model, data); table.Tag == "" {
		table.Tag = guessTag(f.base(), mainScript(model))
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

// tagComment matches the header line that IANA asks of text tables.
var tagComment = regexp.MustCompile(`(?im)^#\s*(?:language|script)(?:\s+tag)?\s*:\s*([a-z0-9-]+)\s*$`)

func statedTag(model *lgr.Table, data []byte) string {
	var stated []string
	if model != nil {
		for _, element := range model.Meta.Languages {
			stated = append(stated, element.Value)
		}
	}
	for _, match := range tagComment.FindAllSubmatch(data, -1) {
		stated = append(stated, string(match[1]))
	}
	if i := slices.IndexFunc(stated, func(tag string) bool { return langtag.Parse(tag).Scripts() != nil }); i >= 0 {
		return stated[i]
	}
	return ""
}

// guessTag takes a part of the file's name if that is a tag written in the
// table's script, and otherwise the tag of the script itself.
func guessTag(name string, script ucd.Script) string {
	parts := strings.FieldsFunc(strings.TrimSuffix(name, path.Ext(name)), func(r rune) bool { return strings.ContainsRune("_. ", r) })
	for _, part := range slices.Backward(parts) {
		if slices.Contains(langtag.Parse(part).Scripts(), script) {
			return part
		}
	}
	return "und-" + string(script)
}

// mainScript returns the script with the most code points in a table.
func mainScript(model *lgr.Table) ucd.Script {
	counts := map[ucd.Script]int{ucd.Latin: 0}
	if model != nil {
		for _, entry := range model.Entries {
			for _, point := range entry.Points {
				if script := ucd.ScriptOf(point); script.IsSpecific() {
					counts[script]++
				}
			}
		}
	}
	return slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b ucd.Script) int { return cmp.Compare(counts[a], counts[b]) })
}
