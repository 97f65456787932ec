package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/natural"
)

const (
	// mostColumns is the number of subjects that fit a page side by side.
	mostColumns = 6
	// mostRows is the number of passing subjects that are shown unfolded.
	mostRows = 12
)

// A matrix shows the verdicts of one area. With few subjects it has a row for
// each test case. With more it has grids, with a row for each subject.
type matrix struct {
	Area     string
	Subjects []string
	Rows     []matrixRow
	Grids    []grid
	// Groups holds the grouped results, which are too many for a row each.
	Groups [][]Result
}

type matrixRow struct {
	ID, Title string
	// Cells has nil where the test case does not judge the subject.
	Cells []*Result
}

// A grid holds subjects that have the same test cases, the worst first.
type grid struct {
	Columns []Result
	// Folded holds the rows that need no attention, where they are many.
	Rows, Folded [][]Result
}

func (r *Report) matrices() []matrix {
	var all []matrix
	for _, area := range Runs(r.Results, func(result Result) string { return result.Area }) {
		m := matrix{Area: area[0].Area}
		for _, group := range Runs(area, func(result Result) string { return result.Class + result.Group }) {
			if group[0].Group != "" {
				m.Groups = append(m.Groups, group)
			}
		}
		single := Report{Results: slices.DeleteFunc(slices.Clone(area), func(result Result) bool { return result.Group != "" })}
		if subjects := single.byClass(); len(subjects) > mostColumns {
			m.Grids = grids(subjects)
		} else {
			m.fill(subjects)
		}
		all = append(all, m)
	}
	return all
}

func worst(results []Result) Verdict {
	return slices.MinFunc(results, func(a, b Result) int { return byUrgency(a.Verdict, b.Verdict) }).Verdict
}

func grids(subjects [][]Result) (all []grid) {
	slices.SortStableFunc(subjects, func(a, b []Result) int { return byUrgency(worst(a), worst(b)) })
	for _, results := range subjects {
		i := slices.IndexFunc(all, func(g grid) bool {
			return slices.EqualFunc(g.Columns, results, func(a, b Result) bool { return a.ID == b.ID })
		})
		if i < 0 {
			i, all = len(all), append(all, grid{Columns: results})
		}
		if verdict := worst(results); verdict == Fail || verdict == Warn {
			all[i].Rows = append(all[i].Rows, results)
		} else {
			all[i].Folded = append(all[i].Folded, results)
		}
	}
	for i := range all {
		if g := &all[i]; len(g.Folded) <= mostRows {
			g.Rows, g.Folded = append(g.Rows, g.Folded...), nil
		}
	}
	return all
}

func (m *matrix) fill(subjects [][]Result) {
	for column, results := range subjects {
		m.Subjects = append(m.Subjects, results[0].Subject)
		for i := range results {
			m.row(&results[i], len(subjects)).Cells[column] = &results[i]
		}
	}
	slices.SortStableFunc(m.Rows, byNumber)
}

// row returns the row of a result's test case, adding it if it is new.
func (m *matrix) row(result *Result, columns int) *matrixRow {
	i := slices.IndexFunc(m.Rows, func(row matrixRow) bool { return row.ID == result.ID })
	if i < 0 {
		i = len(m.Rows)
		m.Rows = append(m.Rows, matrixRow{ID: result.ID, Title: result.Title, Cells: make([]*Result, columns)})
	}
	return &m.Rows[i]
}

// Plans is in the order of the reports. The empty one is that of test cases that all plans run.
var Plans = []casedir.Plan{casedir.PlanV1, casedir.PlanV2, casedir.PlanIDNConnect, casedir.PlanDeep, ""}

// byNumber orders rows by plan and then by the number that ends their id, which
// keeps FileName01, Verify01 and Content01 together.
func byNumber(a, b matrixRow) int {
	key := func(row matrixRow) (plan int, number string) {
		first := row.Cells[slices.IndexFunc(row.Cells, func(cell *Result) bool { return cell != nil })]
		return slices.Index(Plans, first.Plan), row.ID[len(strings.TrimRight(row.ID, "0123456789")):]
	}
	planA, numberA := key(a)
	planB, numberB := key(b)
	return cmp.Or(cmp.Compare(planA, planB), natural.Compare(numberA, numberB))
}
