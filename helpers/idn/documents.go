package idn

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

// tableExtensions are the endings that a table's file may have.
var tableExtensions = []string{".xml", ".txt"}

// TableListFindings checks that the submitted tables and those of Exhibit A
// correspond one to one (IDNvalid00 step 2).
func (s *Submission) TableListFindings(context.Context) []finding.Finding {
	var found capped.Findings
	for _, tag := range s.Case().IDN.ExhibitA.Tables {
		if s.set.Tagged(tag) == nil {
			found.Add(codeTableNotSubmitted.Failf(
				"Exhibit A lists %s, but no entry of idn.tables has that tag.", tag).At(caseFile, 0))
		}
	}
	for _, table := range s.set.Tables {
		for _, f := range s.entryFindings(table) {
			found.Add(f.At(caseFile, table.Entry.Line))
		}
	}
	found.Add(s.undeclaredFiles()...)
	return found.List()
}

func (s *Submission) entryFindings(table *idncase.Table) (found []finding.Finding) {
	file, tag := table.Entry.File, table.Entry.Tag
	if !table.Tag.Valid() {
		found = append(found, codeTagMalformed.Failf(
			"The tag %q of %s names no language or script. Use a BCP 47 tag such as de, sr-Latn or und-Cyrl.", tag, file))
	}
	if listed := s.Case().IDN.ExhibitA.Tables; !table.Tag.In(listed) {
		found = append(found, codeTableNotInExhibitA.Failf(
			"%s is submitted for %s, but Exhibit A lists only %s.", file, tag, inWords(listed)))
	}
	if first := s.set.Tagged(tag); first != table {
		found = append(found, codeTagRepeated.Failf(
			"%s and %s are both submitted for %s, but each item of Exhibit A has one table.", first.Entry.File, file, tag))
	}
	// A file that is too large has been submitted; its form is IDNvalid01's concern.
	if _, err := table.Data(); err != nil && !errors.Is(err, casedir.ErrTooLarge) {
		found = append(found, codeTableFileMissing.Failf("The table for %s is not submitted: %v.", tag, err))
	}
	return found
}

// undeclaredFiles compares files and not their names, which can differ by a
// link, a path or, on some systems, letter case.
func (s *Submission) undeclaredFiles() (found []finding.Finding) {
	c := s.Case()
	names, err := idncase.Files(c, c.IDN.Dir, tableExtensions...)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return []finding.Finding{codeFolderUnreadable.Failf("The submitted tables cannot be listed: %v.", err).At(c.IDN.Dir, 0)}
	}
	named := []string{c.IDN.CommonTable}
	for _, entry := range c.IDN.Tables {
		named = append(named, entry.File, entry.Rules, entry.TestLabels)
	}
	var declared []fs.FileInfo
	for _, name := range named {
		if info, err := os.Stat(c.Path(name)); err == nil {
			declared = append(declared, info)
		}
	}
	for _, name := range names {
		info, err := os.Stat(c.Path(name))
		if err != nil || !slices.ContainsFunc(declared, func(d fs.FileInfo) bool { return os.SameFile(d, info) }) {
			found = append(found, codeTableUndeclared.Failf(
				"%s counts as a submitted table, but no entry of idn.tables names it. Declare it, or move it out of the folder.", name).At(name, 0))
		}
	}
	return found
}

// PolicyFindings checks that the policy has its four statements (IDNvalid00
// step 3). What they say is not judged.
func (s *Submission) PolicyFindings(context.Context) (found []finding.Finding) {
	policy := s.Case().IDN.Policy
	for _, statement := range []struct{ step, key, text, topic string }{
		{"3a", "processing", policy.Processing, "processes requests for IDN labels"},
		{"3b", "script_mixing", policy.ScriptMixing, "handles the mixing of scripts"},
		{"3c", "variants", policy.Variants, "handles variants"},
		{"3d", "contextual_rules", policy.ContextualRules, "handles contextual rules"},
	} {
		if strings.TrimSpace(statement.text) == "" {
			f := codePolicyMissing.Failf(
				"The policy does not say how the registry %s: idn.policy.%s is missing or empty.", statement.topic, statement.key)
			f.Step = statement.step
			found = append(found, f.At(caseFile, 0))
		}
	}
	return found
}

// OrphanFindings checks that the tables of general registration and the EPP
// tags each belong to one submitted table (IDNvalid00 step 4).
func (s *Submission) OrphanFindings(context.Context) []finding.Finding {
	var found capped.Findings
	section := s.Case().IDN
	for _, tag := range section.GeneralRegistration {
		if s.set.Tagged(tag) == nil {
			found.Add(codeGeneralRegistrationOrphan.Failf(
				"idn.general_registration lists %s, but no entry of idn.tables has that tag.", tag).At(caseFile, 0))
		}
	}
	for _, f := range s.eppTagFindings() {
		found.Add(f.At(caseFile, 0))
	}
	for _, table := range s.set.General() {
		if len(section.EPPTags) > 0 && table.EPPTag() == "" {
			found.Add(codeEPPTagMissing.Failf(
				"The registry uses EPP tags, but idn.epp_tags has none for %s, which is open to general registration.",
				table.Entry.Tag).At(caseFile, table.Entry.Line))
		}
	}
	return found.List()
}

func (s *Submission) eppTagFindings() (found []finding.Finding) {
	tags := s.Case().IDN.EPPTags
	keyOfTag := map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(tags)) {
		table, eppTag := s.set.Tagged(key), tags[key]
		other, shared := keyOfTag[strings.ToLower(eppTag)]
		switch {
		case table == nil:
			found = append(found, codeEPPTagOrphan.Failf(
				"idn.epp_tags gives the EPP tag %q for %s, but no entry of idn.tables has that tag.", eppTag, key))
		case table.EPPTag() != eppTag:
			found = append(found, codeEPPTagAmbiguous.Failf(
				"idn.epp_tags gives both %q and %q for the table %s.", table.EPPTag(), eppTag, table.Name))
		case shared && !langtag.Same(other, key):
			found = append(found, codeEPPTagAmbiguous.Failf(
				"idn.epp_tags gives %q for both %s and %s, but an EPP tag must select one table.", eppTag, other, key))
		default:
			keyOfTag[strings.ToLower(eppTag)] = key
		}
	}
	return found
}

// FileTypeFindings checks that each table is a TXT or XML file in UTF-8
// (IDNvalid00 step 5).
func (s *Submission) FileTypeFindings(context.Context) []finding.Finding {
	var found capped.Findings
	for _, table := range s.set.Tables {
		file := table.Entry.File
		if !slices.Contains(tableExtensions, strings.ToLower(path.Ext(file))) {
			found.Add(codeTableFileType.Failf(
				"A table must be submitted as a .txt or .xml file, and %s is neither.", file).At(file, 0))
		}
		data, err := table.Data()
		if err != nil {
			continue
		}
		_, err = textfile.UTF8(data)
		if wrong, ok := errors.AsType[*textfile.EncodingError](err); ok {
			found.Add(codeTableNotUTF8.Failf(
				"The table must be in UTF-8, but seems to be in %s. Save it as UTF-8.", wrong.Encoding).At(file, wrong.Line))
		}
	}
	return found.List()
}

// LanguageElementFindings checks that each LGR states the language or script
// that it is submitted for (IDNvalid00 step 6).
func (s *Submission) LanguageElementFindings(context.Context) []finding.Finding {
	var found capped.Findings
	for _, table := range s.tables {
		found.Add(table.languageElementFindings()...)
	}
	return found.List()
}

func (t *Table) languageElementFindings() []finding.Finding {
	if _, err := t.src.Data(); err != nil || t.src.Entry.Format != casedir.RFC7940 {
		return nil
	}
	model := t.model()
	if model.Format != lgr.RFC7940 || len(model.Meta.Languages) == 0 {
		return []finding.Finding{t.about(codeLanguageNotCompared.Infof(
			"No language element could be read to compare with the tag %s; IDNvalid01 gives the cause.", t.Tag()))}
	}
	var tags []string
	for _, element := range model.Meta.Languages {
		if t.src.Tag.Suits(langtag.Parse(element.Value)) {
			return nil
		}
		tags = append(tags, cmp.Or(element.Value, "nothing"))
	}
	return []finding.Finding{codeLanguageMismatch.Failf(
		"The table is submitted for %s, but its language element says %s.", t.Tag(), inWords(tags)).At(t.File(), model.Meta.Languages[0].Line)}
}
