package loose

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// A Mended is a mended table with its verdicts.
type Mended struct {
	*mend.Outcome
	// Report has every test case that could be run, whatever failed before it.
	Report *report.Report
}

// Mend mends a table and tests the outcome, whose findings are placed in the
// file out. It writes nothing there.
func Mend(ctx context.Context, name, out string, options Options) (*Mended, error) {
	options.needTag = true
	cases, err := Cases(ctx, []string{name}, options)
	if err != nil {
		return nil, err
	}
	c := cases[0]
	if c.IDN == nil {
		return nil, fmt.Errorf("%s is a deposit, and only an IDN table can be mended", name)
	}
	in, err := c.mendInput(ctx, options)
	if err != nil {
		return nil, err
	}
	outcome, err := mend.Table(ctx, in)
	if err != nil {
		return nil, err
	}
	options.Tag, options.Enforces = in.Tag, nil
	r, err := judge(ctx, outcome.Text, out, options)
	if err != nil {
		return nil, fmt.Errorf("%s is not mended: %w", name, err)
	}
	return &Mended{outcome, r}, nil
}

func (c *Case) mendInput(ctx context.Context, options Options) (in mend.Input, err error) {
	defer percase.Forget(c.Case)
	table := idncase.Of(c.Case).Tables[0]
	in = mend.Input{File: table.Entry.File, Tag: table.Entry.Tag}
	if in.Enforces, err = lgr.ParseEnforces(options.Enforces...); err != nil {
		return in, err
	}
	if in.Data, err = table.Data(); err != nil {
		return in, err
	}
	ref, err := table.Reference()
	if ref == nil {
		return in, err
	}
	if finding.Has(ref.LoadFindings(), finding.Fail) {
		return in, fmt.Errorf("the reference %s is no valid LGR; \"rstsuite check %[1]s\" shows why", ref.Entry.File)
	}
	in.Reference = &mend.Reference{Name: filepath.Base(ref.Entry.File)}
	// A reference is returned only once it has been read.
	in.Reference.Data, _ = ref.Data()
	in.Reference.Model, _ = ref.Model()
	in.Reference.Usable, err = ref.Usable(ctx)
	return in, err
}

// judge tests an LGR that is not in its file yet.
func judge(ctx context.Context, text []byte, name string, options Options) (*report.Report, error) {
	dir, err := os.MkdirTemp("", "rstsuite-mend-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	draft := filepath.ToSlash(filepath.Join(dir, "mended.xml"))
	if err := os.WriteFile(draft, text, 0o600); err != nil {
		return nil, err
	}
	cases, err := Cases(ctx, []string{draft}, options)
	if err != nil {
		return nil, err
	}
	r, err := cases[0].Report(ctx, true)
	if err != nil {
		return nil, err
	}
	for _, result := range r.Results {
		for i := range result.Findings {
			f := &result.Findings[i]
			f.File, f.Message = strings.ReplaceAll(f.File, draft, name), strings.ReplaceAll(f.Message, draft, name)
			if undecided(*f) {
				return nil, fmt.Errorf("%s gave no firm verdict on the outcome: %s", result.ID, f.Message)
			}
		}
	}
	return r, nil
}

// undecided reports whether a finding says that a check was not finished.
func undecided(f finding.Finding) bool {
	return f.Severity != finding.Info && (f.Code == "IDN_SEARCH_BOUNDED" || f.Code == "IDN_COMPARISON_BOUNDED" || strings.HasPrefix(f.Code, "RUN_"))
}
