package compare

import (
	"encoding/json"
	"io"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

type jsonReport struct {
	Format      int              `json:"format"`
	A           string           `json:"a"`
	B           string           `json:"b"`
	Verdict     string           `json:"verdict"`
	Differences []jsonDifference `json:"differences"`
	Undecided   []string         `json:"undecided"`
}

type jsonDifference struct {
	Kind       Kind          `json:"kind"`
	Side       string        `json:"side"`
	Message    string        `json:"message"`
	CodePoints []string      `json:"code_points,omitempty"`
	Label      string        `json:"label,omitempty"`
	Variant    string        `json:"variant,omitempty"`
	A          *jsonResult   `json:"a,omitempty"`
	B          *jsonResult   `json:"b,omitempty"`
	Mappings   []jsonMapping `json:"mappings,omitempty"`
	More       bool          `json:"more_mappings,omitempty"`
}

type jsonResult struct {
	Disposition string `json:"disposition"`
	Reason      string `json:"reason"`
}

type jsonMapping struct {
	From []string `json:"from"`
	To   []string `json:"to"`
}

// WriteJSON writes the whole report on the two files, with no list abridged.
func (r Report) WriteJSON(w io.Writer, fileA, fileB string) error {
	out := jsonReport{Format: 1, A: fileA, B: fileB, Verdict: "equal", Differences: []jsonDifference{}, Undecided: append([]string{}, r.Undecided...)}
	if len(r.Differences) > 0 {
		out.Verdict = "different"
	} else if !r.Equal() {
		out.Verdict = "undecided"
	}
	for _, d := range r.Differences {
		j := jsonDifference{
			Kind: d.Kind, Side: d.Side.String(), Message: d.Lines()[0], Label: string(d.Label), Variant: string(d.Variant),
			A: resultJSON(d.Results[A]), B: resultJSON(d.Results[B]), More: d.More,
		}
		for point := range d.Points.All() {
			j.CodePoints = append(j.CodePoints, lgr.Notation([]rune{point}))
		}
		for _, m := range d.Mappings {
			j.Mappings = append(j.Mappings, jsonMapping{notations(m.Label), notations(m.Variant)})
		}
		out.Differences = append(out.Differences, j)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(out)
}

func resultJSON(r lgr.Result) *jsonResult {
	if r.Disposition == "" {
		return nil
	}
	return &jsonResult{r.Disposition, r.Reason()}
}

func notations(points []rune) []string {
	words := make([]string, len(points))
	for i := range points {
		words[i] = lgr.Notation(points[i : i+1])
	}
	return words
}
