package ginkgorun

import (
	"errors"
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// Options are the suite's own flags, the same for every way to run it.
type Options struct {
	Cases                        []string
	Out                          string
	KeepGoing, Strict, NoWaivers bool
	JUnitWarn, JUnitSchema       string
	casedir.Flags

	// Base is the folder that relative paths start from; empty means the current one.
	Base string
	// Verbose shows every result, as Ginkgo's -v does in a test binary.
	Verbose bool
	// GoTest says that the suite runs in a test binary.
	GoTest bool
	// Ginkgo holds Ginkgo's own flags. If it is nil, those that Ginkgo has parsed count.
	Ginkgo *Config
}

// Config is what Ginkgo's own flags set.
type Config struct {
	suite    types.SuiteConfig
	reporter types.ReporterConfig
}

func parsedConfig() *Config {
	suite, reporter := ginkgo.GinkgoConfiguration()
	return &Config{suite, reporter}
}

const defaultOut = "reports"

// Bind defines the flags in a set.
func (o *Options) Bind(flags *flag.FlagSet) {
	flags.Func("case", "a case `directory`, or a folder of them; may be repeated (default: the working directory if it has a case.yaml, else the bundled demo)",
		appendTo(&o.Cases))
	flags.StringVar(&o.Out, "out", defaultOut, "the `directory` for the reports")
	flags.StringVar(&o.Plans, "plan", "", "a `list` with commas of v1, v2, idnconnect and deep (default: plans in case.yaml, else v1)")
	flags.StringVar(&o.Date, "date", "", "the day of the test as `YYYY-MM-DD` (default: date in case.yaml, else today in UTC)")
	flags.BoolVar(&o.KeepGoing, "keep-going", false, "run test cases that an earlier failure blocks, wherever their input exists")
	flags.BoolVar(&o.Strict, "strict", false, "let WARN and NOT-RUN fail the run, also in junit.xml")
	flags.BoolVar(&o.NoWaivers, "no-waivers", false, "ignore the case's waivers")
	flags.StringVar(&o.JUnitWarn, "junit-warn", "", "`how` junit.xml shows a WARN: pass, skip or fail (default: pass, or fail with --strict)")
	flags.StringVar(&o.JUnitSchema, "junit-schema", "", "the `form` of junit.xml: xunit leaves out what Jenkins' xUnit plugin refuses (default: common)")
	flags.StringVar(&o.ToASCII, "to-ascii", "", "the ToASCII `command` that plan idnconnect tests (default: the built-in one)")
	flags.StringVar(&o.ToUnicode, "to-unicode", "", "the ToUnicode `command` that plan idnconnect tests (default: the built-in one)")
	flags.StringVar(&o.ConverterMode, "converter-mode", "", "the converter's `mode`: stored refuses unassigned code points, query allows them (default: stored)")
}

// BindGinkgo defines the most used of Ginkgo's flags, for a program that is no test binary.
func (o *Options) BindGinkgo(flags *flag.FlagSet) {
	o.Ginkgo = parsedConfig()
	suite, reporter := &o.Ginkgo.suite, &o.Ginkgo.reporter
	flags.StringVar(&suite.LabelFilter, "label-filter", "", "run the specs whose labels match a Ginkgo `query`, such as 'idn && !online'")
	flags.Func("focus", "run the specs whose text matches a `regexp`", appendTo(&suite.FocusStrings))
	flags.Func("skip", "leave out the specs whose text matches a `regexp`", appendTo(&suite.SkipStrings))
	flags.BoolVar(&suite.FailFast, "fail-fast", false, "stop at the first failure")
	flags.IntVar(&suite.FlakeAttempts, "flake-attempts", 0, "try a test case that fails up to this `number` of times")
	flags.BoolVar(&reporter.NoColor, "no-color", reporter.NoColor, "print no colours")
	flags.BoolVar(&reporter.GithubOutput, "github-output", false, "print each finding as an annotation of GitHub Actions")
}

func appendTo(list *[]string) func(string) error {
	return func(value string) error {
		*list = append(*list, value)
		return nil
	}
}

func (o *Options) resolve(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(o.Base, path)
}

func (o *Options) junitForm() report.JUnitForm {
	return report.JUnitForm{Warn: strings.ToLower(o.JUnitWarn), XUnit: strings.EqualFold(o.JUnitSchema, "xunit")}
}

// vet returns what is wrong with the flags, whatever the case.
func (o *Options) vet() error {
	var errs []error
	if slices.ContainsFunc(o.Cases, func(dir string) bool { return strings.TrimSpace(dir) == "" }) {
		errs = append(errs, errors.New("--case is empty; if a variable should name the case, it is not set"))
	}
	if !slices.Contains([]string{"", "pass", "skip", "fail"}, o.junitForm().Warn) {
		errs = append(errs, fmt.Errorf("--junit-warn is %q, but must be one of: pass, skip, fail", o.JUnitWarn))
	}
	if !slices.Contains([]string{"", "common", "xunit"}, strings.ToLower(o.JUnitSchema)) {
		errs = append(errs, fmt.Errorf("--junit-schema is %q, but must be one of: common, xunit", o.JUnitSchema))
	}
	if err := new(casedir.Case).Apply(o.Flags); err != nil {
		errs = append(errs, err)
	}
	// Ginkgo would end the process on these, with no report.
	none, _ := types.NewGinkgoFlagSet(nil, nil, nil) // Only a flag can be at fault.
	for _, err := range types.VetConfig(none, o.Ginkgo.suite, o.Ginkgo.reporter) {
		if e, ok := errors.AsType[types.GinkgoError](err); ok {
			err = fmt.Errorf("%s: %s", e.Heading, strings.Join(strings.Fields(styleCode.ReplaceAllString(e.Message, "")), " "))
		}
		errs = append(errs, err)
	}
	return errors.Join(errs...)
}

// styleCode matches Ginkgo's marks for colour, such as {{red}}.
var styleCode = regexp.MustCompile(`\{\{[\w/-]+\}\}`)
