// Package engine turns test cases into verdicts, with no test framework.
//
// A spec is a test case applied to a subject. It is evaluated on demand and at
// most once, and it evaluates the specs that gate it first. So its verdict does
// not depend on which other specs a filter selects, or on which process of a
// parallel run they fall to.
package engine

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/natural"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/run/waiver"
)

// A TestCase is a declared test case, with the type of its subjects erased.
type TestCase struct {
	ID, Title, Area, Group string
	// Plan is empty for a test case that belongs to every plan.
	Plan             casedir.Plan
	Requirements     []string
	After, FailsWith []string
	// File and Line are where the test case is registered.
	File string
	Line int
	// Bind applies the test case to each of its subjects in a case.
	Bind func(*casedir.Case) ([]Binding, error)
}

// A Subject is what a test case judges. Subjects are told apart by identity.
type Subject interface{ Name() string }

// A Binding is the body of a test case for one subject.
type Binding struct {
	Subject Subject
	Online  bool
	Run     func(*Recorder)
}

// Registered holds the test cases that imported suites declare in their init.
var Registered []*TestCase

// A Suite is the specs of one run. It is not safe for concurrent use.
type Suite struct {
	// Specs are those of the case's plans, in the order of the reports.
	Specs []*Spec
	// Attempts is how often a test case that fails is tried. Zero means once.
	Attempts int
	Waivers  waiver.Set

	c         *casedir.Case
	keepGoing bool
	// byID also holds the specs of other plans that are only needed as gates.
	byID map[string][]*Spec
}

// New applies the test cases of the case's plans to its subjects.
func New(testCases []*TestCase, c *casedir.Case, keepGoing bool) (*Suite, error) {
	ordered, err := inOrder(testCases, c)
	if err != nil {
		return nil, err
	}
	s := &Suite{c: c, keepGoing: keepGoing, byID: map[string][]*Spec{}}
	if s.Waivers, err = waiver.New(c); err != nil {
		return nil, err
	}
	firstSeen := map[string]int{}
	for _, tc := range ordered {
		bindings, err := tc.Bind(c)
		if err != nil {
			return nil, err
		}
		for _, binding := range bindings {
			spec := &Spec{TestCase: tc, Binding: binding, suite: s}
			s.byID[tc.ID] = append(s.byID[tc.ID], spec)
			if !planned(tc, c) {
				continue
			}
			s.Specs = append(s.Specs, spec)
			if _, seen := firstSeen[spec.Class()]; !seen {
				firstSeen[spec.Class()] = len(firstSeen)
			}
		}
	}
	slices.SortStableFunc(s.Specs, func(a, b *Spec) int {
		return cmp.Or(cmp.Compare(a.Area, b.Area), cmp.Compare(firstSeen[a.Class()], firstSeen[b.Class()]))
	})
	return s, nil
}

func planned(tc *TestCase, c *casedir.Case) bool { return tc.Plan == "" || c.HasPlan(tc.Plan) }

// inOrder returns the planned test cases and their gates by plan and id, with
// each after those that gate it.
func inOrder(testCases []*TestCase, c *casedir.Case) ([]*TestCase, error) {
	byID := map[string]*TestCase{}
	for _, tc := range testCases {
		switch {
		case !idForm.MatchString(tc.ID):
			return nil, fmt.Errorf("the test case %q needs an id of letters, digits, dots, hyphens and underscores", tc.ID)
		case byID[tc.ID] != nil:
			return nil, fmt.Errorf("two test cases have the id %s", tc.ID)
		case !slices.Contains(report.Plans, tc.Plan):
			return nil, fmt.Errorf("test case %s has the plan %q, which is none of %q", tc.ID, tc.Plan, report.Plans)
		}
		byID[tc.ID] = tc
	}
	var ordered []*TestCase
	placed := map[*TestCase]bool{}
	var place func(*TestCase) error
	place = func(tc *TestCase) error {
		if done, entered := placed[tc]; done {
			return nil
		} else if entered {
			return fmt.Errorf("test case %s waits for itself through its gates", tc.ID)
		}
		placed[tc] = false
		for _, id := range slices.Concat(tc.FailsWith, tc.After) {
			if byID[id] == nil {
				return fmt.Errorf("test case %s waits for %s, but no test case has that id", tc.ID, id)
			}
			if err := place(byID[id]); err != nil {
				return err
			}
		}
		placed[tc] = true
		ordered = append(ordered, tc)
		return nil
	}
	for _, tc := range Sorted(testCases) {
		if planned(tc, c) {
			if err := place(tc); err != nil {
				return nil, err
			}
		}
	}
	return ordered, nil
}

// idForm keeps an id usable as a Ginkgo label.
var idForm = regexp.MustCompile(`^[\pL\pN._-]+$`)

// Sorted returns test cases in the order of the reports.
func Sorted(testCases []*TestCase) []*TestCase {
	return slices.SortedFunc(slices.Values(testCases), byPlanAndID)
}

func byPlanAndID(a, b *TestCase) int {
	return cmp.Or(slices.Index(report.Plans, a.Plan)-slices.Index(report.Plans, b.Plan), natural.Compare(a.ID, b.ID))
}
