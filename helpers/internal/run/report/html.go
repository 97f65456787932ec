package report

import (
	"cmp"
	_ "embed" // The page and its style sheet.
	"fmt"
	"html/template"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/base/natural"
)

var (
	//go:embed report.html.tmpl
	pageTemplate string
	//go:embed report.css
	styleSheet string
)

// A page is a report arranged for the template of the Level Test Report.
type page struct {
	*Report
	Style        template.CSS
	Matrices     []matrix
	Requirements []requirement
	Figures      []figure
}

// A matrix has a row for each test case, and a column for each subject.
type matrix struct {
	Area     string
	Subjects []string
	Rows     []matrixRow
	// Groups holds the grouped results, which are too many for a row each.
	Groups [][]Result
}

type matrixRow struct {
	ID, Title string
	// Cells has nil where the test case does not judge the subject.
	Cells []*Result
}

// A requirement is a row of the traceability matrix.
type requirement struct {
	ID      string
	Verdict Verdict
	// Worst holds the worst result of each test case that covers it.
	Worst []*Result
}

type figure struct {
	Subject, Title string
	Rows           []figureRow
}

type figureRow struct {
	Name           string
	Count, Percent int
}

func (r *Report) writeHTML(w io.Writer) error {
	t, err := template.New(HTMLFile).Funcs(template.FuncMap{
		"plain":      escape.Line,
		"prose":      prose,
		"label":      label,
		"points":     codePoints,
		"join":       strings.Join,
		"worstFirst": worstFirst,
		"anchor":     anchor,
		"style":      func(v Verdict) string { return strings.ToLower(strings.ReplaceAll(string(v), "/", "")) },
		"verdictOf":  func(s finding.Severity) Verdict { return Verdict(s) },
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, page{r, template.CSS(styleSheet), r.matrices(), r.requirements(), r.figures()})
}

var unsafeInAnchor = regexp.MustCompile(`[^A-Za-z0-9.-]`)

// anchor returns the id of a result's element, which no other result has.
func anchor(result *Result) string {
	return unsafeInAnchor.ReplaceAllStringFunc(result.Class+"-"+result.ID, func(s string) string { return fmt.Sprintf("_%x", s) })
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
		columns := single.byClass()
		for column, results := range columns {
			m.Subjects = append(m.Subjects, results[0].Subject)
			for i := range results {
				m.row(&results[i], len(columns)).Cells[column] = &results[i]
			}
		}
		slices.SortStableFunc(m.Rows, byNumber)
		all = append(all, m)
	}
	return all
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

// byNumber orders rows by plan and then by the number that ends their id, which
// keeps FileName01, Verify01 and Content01 together.
func byNumber(a, b matrixRow) int {
	key := func(row matrixRow) (plan, number string) {
		first := row.Cells[slices.IndexFunc(row.Cells, func(cell *Result) bool { return cell != nil })]
		return cmp.Or(string(first.Plan), "~"), row.ID[len(strings.TrimRight(row.ID, "0123456789")):]
	}
	planA, numberA := key(a)
	planB, numberB := key(b)
	return cmp.Or(cmp.Compare(planA, planB), natural.Compare(numberA, numberB))
}

func (r *Report) requirements() []requirement {
	// A requirement is not met while a test case that covers it has not run.
	order := []Verdict{Fail, Warn, NotRun, Pass, NotApplicable}
	worse := func(a, b *Result) int { return slices.Index(order, a.Verdict) - slices.Index(order, b.Verdict) }
	covering := map[string][]*Result{}
	for i := range r.Results {
		result := &r.Results[i]
		for _, id := range result.Requirements {
			j := slices.IndexFunc(covering[id], func(other *Result) bool { return other.ID == result.ID })
			if j < 0 {
				covering[id] = append(covering[id], result)
			} else if worse(result, covering[id][j]) < 0 {
				covering[id][j] = result
			}
		}
	}
	var all []requirement
	for _, id := range slices.SortedFunc(maps.Keys(covering), natural.Compare) {
		all = append(all, requirement{ID: id, Verdict: slices.MinFunc(covering[id], worse).Verdict, Worst: covering[id]})
	}
	return all
}

// figures lists each subject's tallies, once each when two plans give the same.
func (r *Report) figures() []figure {
	var all []figure
	for i := range r.Results {
		result := &r.Results[i]
		for _, tally := range result.Tallies {
			if !slices.ContainsFunc(all, func(f figure) bool { return f.Subject == result.Subject && f.Title == tally.Title }) {
				all = append(all, figure{Subject: result.Subject, Title: tally.Title, Rows: figureRows(tally.Counts)})
			}
		}
	}
	return all
}

func figureRows(counts map[string]int) []figureRow {
	var rows []figureRow
	largest := 1
	for _, count := range counts {
		largest = max(largest, count)
	}
	for name, count := range counts {
		rows = append(rows, figureRow{Name: name, Count: count, Percent: 100 * count / largest})
	}
	slices.SortFunc(rows, func(a, b figureRow) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Name, b.Name)) })
	return rows
}

// codePoints spells a label out, in the order in which it is stored.
func codePoints(label string) string {
	var points []string
	for _, r := range label {
		points = append(points, fmt.Sprintf("U+%04X", r))
	}
	return strings.Join(points, " ")
}

// Remarked returns the results that have findings, the worst first.
func (p page) Remarked() []Result {
	remarked := slices.DeleteFunc(slices.Clone(p.Results), func(result Result) bool { return len(result.Findings) == 0 })
	slices.SortStableFunc(remarked, func(a, b Result) int {
		return slices.Index(verdicts, a.Verdict) - slices.Index(verdicts, b.Verdict)
	})
	return remarked
}
