// Package catalogue presents the declared finding codes to people: one code on
// a terminal, and all of them as a page of the manual. Its tests hold the
// bundled checks to their declarations.
package catalogue

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/base/spelling"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// Nearest returns a few declared codes that are like name: those that hold it,
// and then those that are spelled nearly the same.
func Nearest(name string) []string {
	const most = 5
	var holding, others []string
	for _, entry := range finding.Catalogue() {
		if strings.Contains(entry.Name, name) {
			holding = append(holding, entry.Name)
		} else {
			others = append(others, entry.Name)
		}
	}
	nearest := slices.Concat(spelling.Nearest(name, holding, most), spelling.Nearest(name, others, most))
	return nearest[:min(most, len(nearest))]
}

// Explain returns an entry as text for a terminal.
func Explain(entry finding.Entry) string {
	text := fmt.Sprintf("%s\n\n%s\n\n%s\n\n%s\n", entry.Name, wrap(entry.Meaning), wrap("Source: "+entry.Source), wrap("To mend it: "+entry.Remedy))
	if strings.HasPrefix(entry.Name, "RUN_") {
		return text
	}
	return text + fmt.Sprintf(`
Until then, a waiver in case.yaml makes a WARN of each FAIL with this code:

  waivers:
    - code: %s
      reason: why it can wait
      # Optional: subject, code_points, object, and until (YYYY-MM-DD).
`, entry.Name)
}

func wrap(text string) string {
	const width = 78
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}

// Page returns docs/codes.md.
func Page() string {
	var page strings.Builder
	page.WriteString("<!-- Generated. Do not edit. \"make codes\" writes this page. -->\n\n# Finding codes\n\n" +
		"Generated. Do not edit. `rstsuite explain CODE` prints an entry. A code keeps its name in every release.\n")
	family := func(entry finding.Entry) string { return strings.SplitN(entry.Name, "_", 2)[0] }
	for _, entries := range report.Runs(finding.Catalogue(), family) {
		fmt.Fprintf(&page, "\n## %s\n\n| Code | Meaning | Source | How to mend it |\n|---|---|---|---|\n", family(entries[0]))
		for _, e := range entries {
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", e.Name, escape.Markdown(e.Meaning), escape.Markdown(e.Source), escape.Markdown(e.Remedy))
		}
	}
	return page.String()
}
