package ginkgorun

import (
	"flag"
	"path/filepath"

	"github.com/rstsuite/rstsuite/helpers/casedir"
)

// Options are the suite's own flags, the same for every way to run it.
type Options struct {
	Case, Out         string
	KeepGoing, Strict bool
	casedir.Flags

	// Base is the folder that relative paths start from; empty means the current one.
	Base string
	// GoTest says that the suite runs in a test binary.
	GoTest bool
}

// Bind defines the flags in a set.
func (o *Options) Bind(flags *flag.FlagSet) {
	flags.StringVar(&o.Case, "case", "", "the case `directory`, which is only read (default: the bundled demo)")
	flags.StringVar(&o.Out, "out", "reports", "the `directory` for the reports")
	flags.StringVar(&o.Plans, "plan", "", "a `list` with commas of v1, v2 and idnconnect (default: plans in case.yaml, else v1)")
	flags.StringVar(&o.Date, "date", "", "the day of the test as `YYYY-MM-DD` (default: date in case.yaml, else today in UTC)")
	flags.BoolVar(&o.KeepGoing, "keep-going", false, "run test cases that an earlier failure blocks, wherever their input exists")
	flags.BoolVar(&o.Strict, "strict", false, "let WARN and NOT-RUN fail the run")
	flags.StringVar(&o.ToASCII, "to-ascii", "", "the ToASCII `command` that plan idnconnect tests (default: the built-in one)")
	flags.StringVar(&o.ToUnicode, "to-unicode", "", "the ToUnicode `command` that plan idnconnect tests (default: the built-in one)")
	flags.StringVar(&o.ConverterMode, "converter-mode", "", "the converter's `mode`: stored refuses unassigned code points, query allows them (default: stored)")
}

func (o *Options) resolve(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(o.Base, path)
}
