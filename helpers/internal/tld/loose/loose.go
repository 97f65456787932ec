// Package loose tests tables and plain deposits that come with no case
// directory. It makes a case of them in memory, and evaluates the test cases
// that need no Self-Certification, key or file name.
package loose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

// Options say what case.yaml would. An empty one leaves that to the files.
type Options struct {
	// Tag and Enforces are for every table, and TLD for every deposit.
	Tag, TLD string
	Enforces []string
	// References is a folder of reference LGRs, and Extensions one of schemas.
	References, Extensions string
	DataModel, HostModel   string

	// needTag refuses a guess at the tag of an LGR too.
	needTag bool
}

// A Case is files that are tested together. Its directory is the working one.
type Case struct {
	*casedir.Case
	// leftOut holds the ids of the test cases that these files give no ground for.
	leftOut []string
	notes   []string
}

// tablesOnly stands for the TLD of a case that has no deposit to name one.
const tablesOnly = "tables"

// Cases returns one case of the files or, if their deposits are of several
// TLDs, one for each TLD and one for the tables. Its error names every file that cannot be tested.
func Cases(ctx context.Context, names []string, options Options) ([]*Case, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	files, err := identifyAll(ctx, names, options)
	if err != nil {
		return nil, err
	}
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	var cases []*Case
	caseOf := func(tld string) *Case {
		if at := slices.IndexFunc(cases, func(c *Case) bool { return c.TLD == tld }); at >= 0 {
			return cases[at]
		}
		cases = append(cases, &Case{Case: &casedir.Case{
			Dir: dir, TLD: tld, Date: time.Now().UTC().Truncate(24 * time.Hour),
			Plans: []casedir.Plan{casedir.PlanV1, casedir.PlanV2, casedir.PlanDeep},
		}})
		return cases[len(cases)-1]
	}
	for _, f := range files.deposits {
		caseOf(cmp.Or(f.tld, files.soleTLD(), unknownTLD)).addDeposit(f.name, options)
	}
	for _, c := range cases {
		c.settleModels(ctx, options)
	}
	if len(files.tables) > 0 {
		caseOf(cmp.Or(files.soleTLD(), tablesOnly)).addTables(files.tables, options)
	}
	if len(files.parts) > 0 {
		cases[0].note("A CSV file is checked only if a deposit beside it names it.")
	}
	return cases, nil
}

func (o Options) check() error {
	if o.Tag != "" && !langtag.Parse(o.Tag).Valid() {
		return fmt.Errorf("--tag: %q names no language or script; use a BCP 47 tag such as de, sr-Latn or und-Cyrl", o.Tag)
	}
	if _, err := lgr.ParseEnforces(o.Enforces...); err != nil {
		return fmt.Errorf("--enforces: %w", err)
	}
	if o.TLD != "" && normalTLD(o.TLD) == "" {
		return fmt.Errorf("--tld: %q is no A-label or U-label", o.TLD)
	}
	if model := o.hostModel(); model != casedir.HostObjects && model != casedir.HostAttributes {
		return fmt.Errorf("--host-model: %q is neither %s nor %s", o.HostModel, casedir.HostObjects, casedir.HostAttributes)
	}
	if !slices.Contains([]casedir.DataModel{casedir.DataMinimum, casedir.DataMaximum, casedir.DataPerRegistrar}, o.dataModel()) {
		return fmt.Errorf("--data-model: %q is none of %s, %s and %s", o.DataModel, casedir.DataMinimum, casedir.DataMaximum, casedir.DataPerRegistrar)
	}
	if _, err := os.ReadDir(o.Extensions); o.Extensions != "" && err != nil {
		return fmt.Errorf("--extensions: the folder %s cannot be read: %w", o.Extensions, errors.Unwrap(err))
	}
	if o.References == "" {
		return nil
	}
	names, err := idncase.Files(&casedir.Case{}, o.References, ".xml")
	if err == nil && len(names) == 0 {
		err = errors.New("the folder " + o.References + " has no .xml file")
	}
	if err != nil {
		return fmt.Errorf("--references: %w", err)
	}
	return nil
}

func (o Options) dataModel() casedir.DataModel {
	return cmp.Or(casedir.DataModel(strings.ToLower(o.DataModel)), casedir.DataPerRegistrar)
}

func (o Options) hostModel() casedir.HostModel {
	return cmp.Or(casedir.HostModel(strings.ToLower(o.HostModel)), casedir.HostObjects)
}

func (c *Case) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(c.notes, note) {
		c.notes = append(c.notes, note)
	}
}

// unknownTLD stands for the TLD of deposits that have no header.
const unknownTLD = "unknown"

func (c *Case) addDeposit(name string, options Options) {
	if c.Escrow == nil {
		c.Escrow = &casedir.Escrow{Extensions: options.Extensions, DataModel: options.dataModel(), HostModel: options.hostModel()}
	}
	c.Escrow.Plain = casedir.NewFileList(append(c.Escrow.Plain.Names(), name)...)
	if c.TLD == unknownTLD {
		c.leftOut = needTLD
		c.note("No header names the TLD, so the objects were not checked. Give it with --tld.")
	}
}

func (c *Case) addTables(tables []casedir.Table, options Options) {
	c.IDN = &casedir.IDN{ReferenceLGRs: options.References, ASCIIDomains: true, Tables: tables}
	for _, table := range tables {
		if langtag.Parse(table.Tag).In(c.IDN.ExhibitA.Tables) || filepath.Dir(table.File) != filepath.Dir(tables[0].File) {
			c.note("IDNharmony was left out: tables that share a tag, or are in several folders, are not taken for those of one TLD.")
			c.leftOut = append(slices.Clip(c.leftOut), harmonyID)
		}
		c.IDN.ExhibitA.Tables = append(c.IDN.ExhibitA.Tables, table.Tag)
		if table.Format != casedir.RFC7940 && len(options.Enforces) == 0 {
			c.note("A text table states no rules. If the registry applies those of IDNA2008, add --enforces=idna2008.")
		}
	}
	c.IDN.GeneralRegistration = c.IDN.ExhibitA.Tables
	if options.References == "" {
		c.note("No table was compared with ICANN's reference LGRs; --references=DIR does that.")
		c.leftOut = append(slices.Clip(c.leftOut), referenceID)
	}
}
