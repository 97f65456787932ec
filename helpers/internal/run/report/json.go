package report

import (
	"encoding/json"
	"io"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
)

func (r *Report) writeJSON(w io.Writer) error {
	// Lists that the format promises are [] when empty, never null.
	r.Inputs = append([]casedir.Input{}, r.Inputs...)
	r.Plans = append([]casedir.Plan{}, r.Plans...)
	r.Results = append([]Result{}, r.Results...)
	for i := range r.Results {
		result := &r.Results[i]
		result.Requirements = append([]string{}, result.Requirements...)
		result.Findings = append([]finding.Finding{}, result.Findings...)
	}
	return newEncoder(w).Encode(r)
}

func newEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder
}
