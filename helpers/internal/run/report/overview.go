package report

import (
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/base/version"
)

// A caseList is the outcome of a run of many cases, in the shape of cases.json.
type caseList struct {
	Format  int         `json:"format"`
	Version string      `json:"version"`
	Verdict Verdict     `json:"verdict"`
	Cases   []caseEntry `json:"cases"`
	Notes   []string    `json:"notes,omitempty"`
}

type caseEntry struct {
	Name    string          `json:"name"`
	TLD     string          `json:"tld"`
	Verdict Verdict         `json:"verdict"`
	Counts  map[Verdict]int `json:"counts"`
	LeftOut int             `json:"left_out,omitempty"`
}

// An overview is a run of many cases, arranged for its page.
type overview struct {
	Verdict Verdict
	Totals  string
	Notes   []string
	Rows    []overviewRow
	// First stands for the run in the footer.
	First *Report
}

type overviewRow struct {
	*Report
	Link string
	// Attention holds the first results that need it, and More counts the rest.
	Attention []*Result
	More      int
}

func (o *Output) writeOverview() error {
	if err := clearReports(o.Dir); err != nil {
		return err
	}
	// cases.json lists the subfolders for the next run to clear, so it comes first.
	return writeFiles(o.Dir, append([]file{
		{CasesFile, o.writeCaseList},
		{JUnitFile, func(w io.Writer) error { return writeJUnit(w, o.suites, o.JUnit) }},
		{HTMLFile, func(w io.Writer) error { return pages.ExecuteTemplate(w, "overview.html.tmpl", o.overview()) }},
	}, dashboards(o.annotations, o.notes())...))
}

func (o *Output) writeCaseList(w io.Writer) error {
	list := caseList{Format: Format, Version: version.String(), Verdict: o.verdict(), Notes: o.notes()}
	for _, r := range o.added {
		entry := caseEntry{Name: r.Name, TLD: r.TLD, Verdict: r.Verdict, Counts: map[Verdict]int{}, LeftOut: r.LeftOut}
		for i := range r.Results {
			entry.Counts[r.Results[i].Verdict]++
		}
		list.Cases = append(list.Cases, entry)
	}
	return newEncoder(w).Encode(list)
}

// notes returns the notes on the run and on its cases, each once. One that not
// every case has begins with the names of those that have it.
func (o *Output) notes() []string {
	const named = 5
	var texts []string
	cases := map[string][]string{}
	for _, r := range o.added {
		for _, note := range r.Notes {
			if cases[note] == nil {
				texts = append(texts, note)
			}
			cases[note] = append(cases[note], r.Name)
		}
	}
	for i, note := range texts {
		if names := cases[note]; len(names) < len(o.added) {
			texts[i] = someOf(names, named) + ": " + note
		}
	}
	return slices.Concat(o.Notes, texts)
}

// someOf lists the first few items, and counts the rest.
func someOf(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

func (o *Output) overview() overview {
	const shown = 8
	page := overview{Verdict: o.verdict(), Totals: totalsOf(o.casesWith), Notes: o.notes(), First: o.added[0]}
	for _, r := range o.added {
		row := overviewRow{Report: r, Link: "./" + url.PathEscape(r.Name) + "/" + HTMLFile}
		attention := r.needingAttention()
		slices.SortStableFunc(attention, func(a, b *Result) int { return byUrgency(a.Verdict, b.Verdict) })
		row.Attention, row.More = attention[:min(shown, len(attention))], max(0, len(attention)-shown)
		page.Rows = append(page.Rows, row)
	}
	slices.SortStableFunc(page.Rows, func(a, b overviewRow) int { return byUrgency(a.Verdict, b.Verdict) })
	return page
}

// byUrgency orders verdicts by how much they need a reader.
func byUrgency(a, b Verdict) int {
	order := []Verdict{Fail, Warn, NotRun, Pass, NotApplicable}
	return slices.Index(order, a) - slices.Index(order, b)
}

// needingAttention returns the results that are FAIL, WARN or NOT-RUN on their own account.
func (r *Report) needingAttention() (results []*Result) {
	for i := range r.Results {
		if result := &r.Results[i]; byUrgency(result.Verdict, Pass) < 0 && result.BlockedBy == "" {
			results = append(results, result)
		}
	}
	return results
}
