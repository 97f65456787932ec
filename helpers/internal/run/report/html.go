package report

import (
	"cmp"
	"embed"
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
	//go:embed *.html.tmpl
	templates embed.FS
	//go:embed report.css
	styleSheet string
)

var pages = template.Must(template.New("").Funcs(template.FuncMap{
	"plain":      escape.Line,
	"prose":      prose,
	"label":      label,
	"points":     codePoints,
	"listed":     listed,
	"explained":  explained,
	"worst":      worst,
	"anchor":     anchor,
	"styleSheet": func() template.CSS { return template.CSS(styleSheet) },
	"style":      func(v Verdict) string { return strings.ToLower(strings.ReplaceAll(string(v), "/", "")) },
	"sign":       func(v Verdict) string { return signs[v] },
	"verdictOf":  func(s finding.Severity) Verdict { return Verdict(s) },
}).ParseFS(templates, "*.html.tmpl"))

// signs stand for the verdicts in a grid, also where there is no colour.
var signs = map[Verdict]string{Fail: "F", Warn: "W", Pass: "✓", NotRun: "?", NotApplicable: "–"}

// A page is a report arranged for the template of the Level Test Report.
type page struct {
	*Report
	Matrices     []matrix
	Requirements []requirement
	Figures      []figure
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
	return pages.ExecuteTemplate(w, "report.html.tmpl", page{r, r.matrices(), r.requirements(), r.figures()})
}

var unsafeInAnchor = regexp.MustCompile(`[^A-Za-z0-9.-]`)

// anchor returns the id of a result's element, which no other result has.
func anchor(result *Result) string {
	return unsafeInAnchor.ReplaceAllStringFunc(result.Class+"-"+result.ID, func(s string) string { return fmt.Sprintf("_%x", s) })
}

func (r *Report) requirements() []requirement {
	// A requirement is not met while a test case that covers it has not run.
	worse := func(a, b *Result) int { return byUrgency(a.Verdict, b.Verdict) }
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

// Remarked returns the results that have a FAIL or WARN finding, the worst first.
func (p page) Remarked() []Result {
	remarked := slices.DeleteFunc(slices.Clone(p.Results), func(result Result) bool { return Judge(result.Findings) == Pass })
	slices.SortStableFunc(remarked, func(a, b Result) int { return byUrgency(a.Verdict, b.Verdict) })
	return remarked
}

// Informed returns the results whose findings are all INFO.
func (p page) Informed() []Result {
	return slices.DeleteFunc(slices.Clone(p.Results), func(result Result) bool { return len(result.Findings) == 0 || Judge(result.Findings) != Pass })
}

// Long reports whether the parts that need no attention are folded.
func (p page) Long() bool { return len(p.byClass()) > mostRows }
