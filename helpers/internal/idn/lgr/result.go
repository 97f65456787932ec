package lgr

import (
	"fmt"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// Cause says what decided a disposition.
type Cause uint8

// The causes. The last four always mean [Invalid].
const (
	ByDefault       Cause = iota // A default action.
	ByAction                     // One of the table's actions.
	BadLength                    // The label is empty or longer than MaxLabel.
	NotInRepertoire              // No entry covers a code point.
	ContextFailed                // Entries cover it, but none in this context.
	EnforcedRule                 // It breaks a rule of IDNA2008 that a text table enforces.
)

// A Result is the disposition of a label, and why it is so.
type Result struct {
	Disposition string
	Cause       Cause
	// Position is the index of the code point at fault, and Point is that code
	// point, for NotInRepertoire, ContextFailed and EnforcedRule.
	Position int
	Point    rune
	// Entry is the shortest entry whose context failed, for ContextFailed.
	Entry *Entry
	// Action is set for ByAction, and Broken for EnforcedRule.
	Action *Action
	Broken idna2008.Rule
}

// Reason explains the result in one clause. It counts positions from 1.
func (r Result) Reason() string {
	switch r.Cause {
	case ByAction:
		return r.Action.describe()
	case BadLength:
		return fmt.Sprintf("a label has 1 to %d code points", MaxLabel)
	case NotInRepertoire:
		return fmt.Sprintf("U+%04X at position %d is not in the repertoire", r.Point, r.Position+1)
	case ContextFailed:
		return fmt.Sprintf("%s at position %d does not meet %s", Notation(r.Entry.Points), r.Position+1, r.Entry.Context)
	case EnforcedRule:
		return fmt.Sprintf("U+%04X at position %d: %s", r.Point, r.Position+1, r.Broken)
	}
	if r.Disposition == Valid {
		return "no action applies"
	}
	return fmt.Sprintf("the default action for variant type %q", r.Disposition)
}

func (a *Action) describe() string {
	var conditions []string
	if a.Match.Rule != nil {
		conditions = append(conditions, a.Match.attribute("match"))
	}
	if a.Trigger != NoTrigger {
		conditions = append(conditions, fmt.Sprintf("%s=%q", a.Trigger, strings.Join(a.Types, " ")))
	}
	name := fmt.Sprintf("the action on line %d", a.Line)
	if a.Line == 0 {
		name = "an action that the table's format implies"
	}
	if conditions == nil {
		return name + " (catch-all)"
	}
	return name + " (" + strings.Join(conditions, " ") + ")"
}
