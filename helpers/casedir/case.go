// Package casedir loads a case directory: case.yaml and the files it names.
//
// The types mirror case.yaml, with defaults filled in and enumerated values in
// their canonical spelling. File names stay as the user wrote them; resolve
// them with [Case.Path]. A case directory is only ever read.
package casedir

import (
	"slices"
	"sync"
	"time"
)

// A Case is one registry's input to the suite.
type Case struct {
	// Dir is the absolute path of the case directory.
	Dir string
	// TLD is in lower case, and an A-label if it is internationalised.
	TLD string
	// Date is midnight UTC on the day of the test.
	Date  time.Time
	Plans []Plan
	// Waivers lists the known faults that do not fail the run.
	Waivers []Waiver

	// A section that case.yaml leaves out is nil.
	Escrow *Escrow
	IDN    *IDN
	EPP    *EPP

	// Converter comes from flags alone, since a case may be another party's.
	Converter Converter

	mu     sync.Mutex
	inputs map[string]string
}

// HasPlan reports whether the run includes the plan.
func (c *Case) HasPlan(plan Plan) bool { return slices.Contains(c.Plans, plan) }

// A Plan is a set of test cases that comes from one source.
type Plan string

// The plans.
const (
	PlanV1         Plan = "v1"         // The IDN and Data Escrow test area specifications.
	PlanV2         Plan = "v2"         // RST v2.0.
	PlanIDNConnect Plan = "idnconnect" // The IDNConnect test vectors.
	PlanDeep       Plan = "deep"       // What ICANN does not test.
)

// Converter names the IDNA2003 converter that plan idnconnect tests.
type Converter struct {
	// ToASCII and ToUnicode are command lines; empty means the built-in converter.
	ToASCII, ToUnicode string
	Mode               ConverterMode
	// Dir is the folder that the commands run in; empty means the current one.
	Dir string
}

// ConverterMode says whether a converter should allow unassigned code points.
// The empty mode is [ModeStored].
type ConverterMode string

// The converter modes.
const (
	ModeStored ConverterMode = "stored" // Unassigned code points are refused.
	ModeQuery  ConverterMode = "query"  // They are allowed.
)
