// Package rst declares test cases and runs them as Ginkgo specs.
//
// A test case is a value. [Register] applies it to a set of subjects, such as
// the IDN tables of the case, and each subject gets one spec and one result in
// every report:
//
//	func init() {
//		rst.Register(idnsuite.Tables, rst.TestCase[*idn.Table]{
//			ID:    "House01",
//			Title: "Tables are LGRs",
//			After: []string{"IDNvalid01"},
//			Run: func(t *rst.T, table *idn.Table) {
//				t.Step("1", "the file is XML", func() {
//					Expect(table.File()).To(HaveSuffix(".xml"))
//				})
//			},
//		})
//	}
//
// Plain Ginkgo specs in the same test binary appear in the reports too, and
// [Report] gives them findings.
package rst

import (
	"runtime"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
)

// An Area groups subjects in the reports, and is a label of their specs.
type Area string

// The areas of the bundled suites.
const (
	AreaEscrow     Area = "escrow"
	AreaIDN        Area = "idn"
	AreaIDNConnect Area = "idnconnect"
)

// A Subject is what a test case judges, usually a pointer. A subject whose
// name changes between runs also has a method StableName() string, which
// JUnit's class name and waivers then use.
type Subject interface {
	comparable
	Name() string
}

// Subjects is a way to find subjects of one kind in a case.
type Subjects[S Subject] struct {
	area  Area
	found *percase.Value[found[S]]
}

type found[S Subject] struct {
	subjects []S
	err      error
}

// NewSubjects declares a kind of subject. find should be quick and leave the
// heavy work to the subjects' methods. Its error makes the case unusable.
func NewSubjects[S Subject](area Area, find func(*casedir.Case) ([]S, error)) *Subjects[S] {
	return &Subjects[S]{area, percase.New(func(c *casedir.Case) found[S] {
		subjects, err := find(c)
		return found[S]{subjects, err}
	})}
}

// Of returns the subjects of a case: the same ones in every call.
func (s *Subjects[S]) Of(c *casedir.Case) ([]S, error) {
	f := s.found.Of(c)
	return f.subjects, f.err
}

// A TestCase declares what must hold for each subject of type S.
//
// After and FailsWith are gates: they name other test cases by id. A gate
// looks at the named test case's verdict for the same subject. If that test
// case judges other subjects, the gate closes when it does so for all of them.
// With --keep-going, a FAIL or NOT-RUN closes no gate.
type TestCase[S Subject] struct {
	// ID is unique, and a label of the specs. Title is for people.
	ID, Title string
	// Plan is the plan that runs the test case. If it is empty, all do.
	Plan casedir.Plan
	// Group puts the spec in a named container within its subject's.
	Group string
	// Requirements are the rows of the traceability matrix that it covers.
	Requirements []string

	// After lists test cases whose FAIL or NOT-RUN makes this one NOT-RUN, and
	// whose N/A makes it N/A.
	After []string
	// FailsWith lists test cases whose FAIL fails this one by default. It is
	// looked at before After.
	FailsWith []string

	// Online, if set, says whether the test case talks EPP for a subject. Such
	// specs have the label "online" and never run beside others.
	Online func(S) bool
	Run    func(*T, S)
}

// Register adds test cases to the suite. Call it from an init function.
func Register[S Subject](subjects *Subjects[S], testCases ...TestCase[S]) {
	_, file, line, _ := runtime.Caller(1)
	for _, tc := range testCases {
		engine.Registered = append(engine.Registered, &engine.TestCase{
			ID: tc.ID, Title: tc.Title, Area: string(subjects.area), Group: tc.Group, Plan: tc.Plan,
			Requirements: tc.Requirements, After: tc.After, FailsWith: tc.FailsWith, File: file, Line: line,
			Bind: func(c *casedir.Case) ([]engine.Binding, error) {
				found, err := subjects.Of(c)
				bindings := make([]engine.Binding, len(found))
				for i, subject := range found {
					bindings[i] = tc.bind(subject)
				}
				return bindings, err
			},
		})
	}
}

func (tc TestCase[S]) bind(subject S) engine.Binding {
	return engine.Binding{
		Subject: subject,
		Online:  tc.Online != nil && tc.Online(subject),
		Run: func(r *engine.Recorder) {
			t := &T{r}
			defer running.Store(running.Swap(t))
			t.assert("", func() { tc.Run(t, subject) })
		},
	}
}
