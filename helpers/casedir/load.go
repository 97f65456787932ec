package casedir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// FileName is the name of the file that describes a case.
const FileName = "case.yaml"

const (
	maxFileSize = 1 << 20
	maxProblems = 20
)

// An Error is one problem of case.yaml.
type Error struct {
	// File is the path of case.yaml, from the directory given to [Load].
	File string
	// Line is 0 when the problem is the whole file's.
	Line  int
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// Load reads the case in dir. When case.yaml has problems, the error joins one
// [*Error] for each.
func Load(dir string) (*Case, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	c := &Case{
		Dir:       absolute,
		Date:      time.Now().UTC().Truncate(24 * time.Hour),
		Plans:     []Plan{PlanV1},
		Converter: Converter{Mode: ModeStored},
	}
	data, err := c.ReadFile(FileName, maxFileSize)
	if err != nil {
		return nil, unreadable(dir, err)
	}
	d := decoder{c: c}
	if root := d.parse(data); root != nil {
		d.mapping(newValue(root, ""),
			required("tld", &c.TLD, d.tld),
			optional("date", &c.Date, d.date),
			optional("plans", &c.Plans, listOf(oneOf(&d, plans...))),
			optional("waivers", &c.Waivers, listOf(d.waiver)),
			section("escrow", &c.Escrow, d.escrow),
			section("idn", &c.IDN, d.idn),
			section("epp", &c.EPP, d.epp),
		)
	}
	if len(d.problems) == 0 {
		return c, nil
	}
	slices.SortStableFunc(d.problems, func(a, b problem) int { return a.line - b.line })
	var errs []error
	for _, p := range d.problems[:min(len(d.problems), maxProblems)] {
		errs = append(errs, &Error{File: filepath.Join(dir, FileName), Line: p.line, Cause: p.cause})
	}
	return nil, errors.Join(errs...)
}

func unreadable(dir string, err error) error {
	switch info, dirErr := os.Stat(dir); {
	case dirErr != nil:
		return &Error{File: dir, Cause: "cannot open the case directory: " + cause(dirErr).Error()}
	case !info.IsDir():
		return &Error{File: dir, Cause: "this is a file; the case is the folder that holds " + FileName}
	case errors.Is(err, fs.ErrNotExist):
		return &Error{File: dir, Cause: fmt.Sprintf("the folder has no %s; \"rstsuite init %s\" writes one", FileName, dir)}
	}
	return &Error{File: filepath.Join(dir, FileName), Cause: cause(err).Error()}
}

var plans = []Plan{PlanV1, PlanV2, PlanIDNConnect, PlanDeep}

// Flags are the settings that the command line lays over case.yaml, as they
// were typed. An empty one changes nothing.
type Flags struct {
	// Plans is a list with commas.
	Plans, Date                       string
	ToASCII, ToUnicode, ConverterMode string
}

// Apply lays flags over the case.
func (c *Case) Apply(flags Flags) error {
	var err error
	if flags.Plans != "" {
		c.Plans = nil
		for name := range strings.SplitSeq(flags.Plans, ",") {
			plan, err := choose(strings.TrimSpace(name), plans)
			if err != nil {
				return fmt.Errorf("a plan in --plan %w", err)
			}
			c.Plans = append(c.Plans, plan)
		}
	}
	if flags.Date != "" {
		if c.Date, err = parseDate(flags.Date); err != nil {
			return fmt.Errorf("--date %w", err)
		}
	}
	if flags.ConverterMode != "" {
		if c.Converter.Mode, err = choose(flags.ConverterMode, []ConverterMode{ModeStored, ModeQuery}); err != nil {
			return fmt.Errorf("--converter-mode %w", err)
		}
	}
	c.Converter.ToASCII, c.Converter.ToUnicode = flags.ToASCII, flags.ToUnicode
	return nil
}
