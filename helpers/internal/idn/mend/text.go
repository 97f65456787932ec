package mend

import (
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
)

const namespace = "urn:ietf:params:xml:ns:lgr-1.0"

// fromText writes a text table as an LGR, in the same order and with its
// comments. The actions are those that the format implies.
func fromText(table *lgr.Table, text string) *markup.Document {
	lines := strings.Split(string(textfile.UnixLines([]byte(strings.TrimPrefix(text, byteOrderMark)))), "\n")
	meta, data := markup.New("meta"), markup.New("data")
	if version := table.Meta.Version.Value; version != "" {
		meta.With(markup.New("version").WithText(version))
	}
	// In any other spelling, the day and the month could be either way round.
	for _, layout := range []string{time.DateOnly, "20060102"} {
		if day, err := time.Parse(layout, table.Meta.Date.Value); err == nil {
			meta.With(markup.New("date").WithText(day.Format(time.DateOnly)))
		}
	}
	done := table.Entries[0].Line - 1
	description := remarks(lines[:done])
	for _, entry := range table.Entries {
		_, comment, _ := strings.Cut(lines[entry.Line-1], "#")
		char := pointsElement("char", entry.Points, "comment", strings.TrimSpace(comment))
		for _, v := range entry.Variants {
			char.With(pointsElement("var", v.Points, "type", v.Type))
		}
		data.With(char.WithNote(remarks(lines[done : entry.Line-1])))
		done = entry.Line
	}
	if description = strings.TrimSpace(description + "\n\n" + remarks(lines[done:])); description != "" {
		meta.With(markup.New("description", "type", "text/plain").WithText("\n" + description + "\n"))
	}
	root := markup.New("lgr", "xmlns", namespace).With(meta, data)
	if len(table.Actions) > 0 {
		rules := markup.New("rules")
		for _, action := range table.Actions {
			rules.With(markup.New("action", "disp", action.Disposition, action.Trigger.String(), strings.Join(action.Types, " ")))
		}
		root.With(rules)
	}
	return markup.NewDocument(root)
}

// remarks returns lines that are no entries, without their number signs.
func remarks(lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimPrefix(strings.TrimLeft(strings.TrimSpace(line), "#"), " ") + "\n")
	}
	return strings.TrimSpace(text.String())
}
