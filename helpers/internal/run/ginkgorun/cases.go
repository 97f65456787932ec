package ginkgorun

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/fixtures"
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/run/waiver"
)

// Case is the case under test: the one whose specs Ginkgo is building or
// running. It has no sections when no case is usable.
var Case = &casedir.Case{}

// A member is one case of a run.
type member struct {
	index int
	// name is empty if the run has just this case.
	name, dir string
	c         *casedir.Case
	unusable  error

	waivers waiver.Set
	notes   []string
	// fewerPlans says that --plan leaves out a plan of case.yaml.
	fewerPlans bool

	// suite is nil once the run has moved on to another case.
	suite *engine.Suite
	// blanks holds a result with no verdict for each spec of the suite.
	blanks []report.Result
}

// findCases lists the cases that the flags name.
func (r *run) findCases() error {
	given := slices.Clone(r.options.Cases)
	if len(given) == 0 && !describesCase(r.options.resolve(".")) {
		dir, err := fixtures.ExtractDemo()
		r.demo, r.members = dir, []*member{{dir: dir}}
		return err
	} else if len(given) == 0 {
		given = []string{"."}
	}
	many := len(given) > 1
	for _, dir := range given {
		dir = r.options.resolve(dir)
		within := r.casesWithin(dir)
		if many = many || within != nil; within == nil {
			within = []string{dir}
		}
		for _, dir := range within {
			if !slices.ContainsFunc(r.members, func(m *member) bool { return absolute(m.dir) == absolute(dir) }) {
				r.members = append(r.members, &member{index: len(r.members), dir: dir})
			}
		}
	}
	if many {
		nameMembers(r.members)
	}
	return nil
}

// describesCase reports whether a folder has a case.yaml, or a file that is
// meant for one. The latter makes an unusable case, and not a forgotten one.
func describesCase(dir string) bool {
	entries, err := os.ReadDir(dir)
	return errors.Is(err, os.ErrPermission) || slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		return slices.Contains([]string{casedir.FileName, "case.yml", "case.yaml.txt"}, strings.ToLower(entry.Name()))
	})
}

// casesWithin returns the subfolders that are cases, if dir is none itself.
func (r *run) casesWithin(dir string) (cases []string) {
	if describesCase(dir) {
		return nil
	}
	entries, _ := os.ReadDir(dir) // Loading the folder as a case gives the error.
	var others []string
	for _, entry := range entries {
		sub := filepath.Join(dir, entry.Name())
		switch info, err := os.Stat(sub); {
		case strings.HasPrefix(entry.Name(), "."), err == nil && !info.IsDir():
		case err != nil, describesCase(sub):
			cases = append(cases, sub)
		case absolute(sub) != absolute(r.output.Dir):
			others = append(others, entry.Name())
		}
	}
	if len(cases) > 0 && len(others) > 0 {
		r.output.Notes = append(r.output.Notes, fmt.Sprintf("These folders of %s have no %s, and were not run as cases: %s.",
			dir, casedir.FileName, strings.Join(others, ", ")))
	}
	return cases
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// nameMembers names each case after its folder. Those that would share a name,
// in any letter case, get the names of the folders above in front.
func nameMembers(members []*member) {
	tail := func(m *member, depth int) string {
		parts := strings.FieldsFunc(absolute(m.dir), func(r rune) bool { return r == filepath.Separator || r == ':' })
		return strings.Join(parts[max(0, len(parts)-depth):], "-")
	}
	const deepest = 8
	for _, m := range members {
		m.name = fmt.Sprint(tail(m, 1), "-", m.index+1)
		for depth := 1; depth <= deepest; depth++ {
			name := tail(m, depth)
			if name != "" && !slices.ContainsFunc(members, func(other *member) bool { return other != m && strings.EqualFold(tail(other, depth), name) }) {
				m.name = name
				break
			}
		}
	}
}

func (r *run) load(m *member) error {
	m.c = &casedir.Case{Dir: absolute(m.dir)}
	c, err := casedir.Load(m.dir)
	if err != nil {
		return err
	}
	planned := c.Plans
	if err := c.Apply(r.options.Flags); err != nil {
		return err
	}
	m.c, m.fewerPlans = c, slices.ContainsFunc(planned, func(plan casedir.Plan) bool { return !c.HasPlan(plan) })
	c.Converter.Dir = r.options.Base
	if r.options.NoWaivers && len(c.Waivers) > 0 {
		c.Waivers, m.notes = nil, append(m.notes, "With --no-waivers, the case's waivers were ignored.")
	}
	if err := r.bind(m); err != nil {
		return err
	}
	m.waivers = m.suite.Waivers
	for _, spec := range m.suite.Specs {
		m.blanks = append(m.blanks, spec.Blank())
	}
	return nil
}

func (r *run) bind(m *member) (err error) {
	if m.suite, err = engine.New(engine.Registered, m.c, r.options.KeepGoing); err == nil {
		m.suite.Attempts = r.config.FlakeAttempts
	}
	return err
}

// turnTo makes a case the one under test, and frees all that the one before
// has read, so that many cases need no more memory than the largest.
func (r *run) turnTo(m *member) {
	if r.current != m {
		r.release()
	}
	r.current, Case = m, m.c
}

func (r *run) release() {
	if r.current != nil && r.current.name != "" {
		r.current.suite = nil
		percase.Forget(r.current.c)
	}
}

// spec returns the case's spec at an index, binding the case anew if it was freed.
func (r *run) spec(m *member, index int) (*engine.Spec, error) {
	if m.suite == nil {
		if err := r.bind(m); err != nil {
			return nil, err
		}
	}
	if specs, blank := m.suite.Specs, m.blanks[index]; index < len(specs) && specs[index].ID == blank.ID && specs[index].Class() == blank.Class {
		return specs[index], nil
	}
	return nil, errors.New("the case's files changed during the run")
}
