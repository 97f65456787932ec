package tablefile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A shape says what a match operator holds, at any depth and by reference too.
type shape struct {
	start, end, anchor bool
	// consumes says that it holds something that matches code points.
	consumes bool
	depth    int
}

func (s shape) with(part shape) shape {
	return shape{s.start || part.start, s.end || part.end, s.anchor || part.anchor, s.consumes || part.consumes, max(s.depth, part.depth)}
}

func (s shape) blank() bool { return !s.start && !s.end && !s.anchor && !s.consumes }

var (
	markForm    = form{optional: names("comment")}
	lookForm    = form{optional: names("comment"), children: true}
	anyForm     = form{optional: names("count comment")}
	choiceForm  = form{optional: names("count comment"), children: true}
	literalForm = form{required: names("cp"), optional: names("count comment ref")}
	groupForm   = form{optional: names("count comment ref"), children: true}
	ruleUseForm = form{required: names("by-ref"), optional: names("count comment ref")}
)

// contextParts are the only children of a rule that has any of them, in their order.
var contextParts = []string{"look-behind", "anchor", "look-ahead"}

var everything = ucd.NewSet(ucd.Range{Lo: 0, Hi: unicode.MaxRune})

func isContextPart(e *element) bool { return slices.Contains(contextParts, e.kind()) }

// never returns a node that matches nothing, to stand in for a faulty one.
func never() *lgr.Node { return &lgr.Node{Op: lgr.OpSet} }

// sequence reads the children of a rule or a look-around, which match in turn.
func (r *lgrReader) sequence(e *element) (*lgr.Node, shape) {
	if e.kind() == "rule" && slices.ContainsFunc(e.children, isContextPart) {
		r.checkContextParts(e)
	}
	node, whole := &lgr.Node{Op: lgr.OpSeq}, shape{}
	for _, child := range e.children {
		sub, s := r.operator(child, e)
		switch {
		case s.start && !whole.blank():
			r.fail(codePosition, child.line, "%s is or holds a <start>, so nothing may be matched before it (RFC 7940 section 6.3.8).", child)
		case whole.end && !s.blank():
			r.fail(codePosition, child.line, "%s follows an <end>, after which nothing may be matched (RFC 7940 section 6.3.8).", child)
		case whole.anchor && s.anchor:
			r.fail(codePosition, child.line, "%s is or holds a second <anchor>, but a match may meet only one (RFC 7940 section 6.4.2).", child)
		}
		node.Subs, whole = append(node.Subs, sub), whole.with(s)
	}
	return node, whole
}

func (r *lgrReader) checkContextParts(rule *element) {
	last, anchored := -1, false
	for _, e := range rule.children {
		at := slices.Index(contextParts, e.kind())
		if at <= last {
			r.ungrammatical(e, "%s cannot stand here: a context rule holds only <look-behind>, <anchor> and <look-ahead>, in that order and each at most once", e)
		}
		last, anchored = max(last, at), anchored || e.kind() == "anchor"
	}
	if !anchored {
		r.ungrammatical(rule, "A rule with <look-behind> or <look-ahead> needs an <anchor>")
	}
}

// operator reads a match operator with its count.
func (r *lgrReader) operator(e, parent *element) (*lgr.Node, shape) {
	if !r.countOperator(e) {
		return never(), shape{}
	}
	if isContextPart(e) && parent.kind() != "rule" {
		r.misplaced(e, parent)
	}
	node, s := r.uncounted(e, parent)
	if s.depth++; s.depth > MaxNesting {
		r.limit(e.line, "Rules are nested more than %d deep, references included", MaxNesting)
	}
	if least, most, ok := r.count(e, s); ok {
		node = &lgr.Node{Op: lgr.OpRepeat, Subs: []*lgr.Node{node}, Min: least, Max: most}
	}
	return node, s
}

func (r *lgrReader) uncounted(e, parent *element) (*lgr.Node, shape) {
	switch e.kind() {
	case "start":
		r.checkForm(e, markForm)
		return &lgr.Node{Op: lgr.OpStart}, shape{start: true}
	case "end":
		r.checkForm(e, markForm)
		return &lgr.Node{Op: lgr.OpEnd}, shape{end: true}
	case "anchor":
		r.checkForm(e, markForm)
		return &lgr.Node{Op: lgr.OpAnchor}, shape{anchor: true}
	case "look-behind", "look-ahead":
		r.checkForm(e, lookForm)
		return r.sequence(e)
	case "any":
		r.checkForm(e, anyForm)
		return &lgr.Node{Op: lgr.OpSet, Set: everything}, shape{consumes: true}
	case "char":
		return r.literal(e), shape{consumes: true}
	case "choice":
		return r.choice(e)
	case "rule":
		if e.has("by-ref") {
			return r.reference(e)
		}
		r.checkForm(e, groupForm)
		return r.sequence(e)
	}
	if !isClass(e) {
		r.misplaced(e, parent)
		return never(), shape{}
	}
	return &lgr.Node{Op: lgr.OpSet, Set: r.class(e, inRule)}, shape{consumes: true}
}

func (r *lgrReader) literal(e *element) *lgr.Node {
	r.checkForm(e, literalForm)
	points, ok := r.points(e)
	if ok && len(points) == 0 {
		r.ungrammatical(e, "A <char> in a rule cannot have an empty cp")
	}
	r.checkAssigned(e, ucd.SetOf(points...)...)
	node := &lgr.Node{Op: lgr.OpSeq}
	for i, point := range points {
		if i == 0 || r.countOperator(e) {
			node.Subs = append(node.Subs, &lgr.Node{Op: lgr.OpSet, Set: ucd.SetOf(point)})
		}
	}
	switch len(node.Subs) {
	case 0:
		return never()
	case 1:
		return node.Subs[0]
	}
	return node
}

func (r *lgrReader) choice(e *element) (*lgr.Node, shape) {
	r.checkForm(e, choiceForm)
	if len(e.children) < 2 {
		r.ungrammatical(e, "<choice> needs two alternatives or more, but has %d", len(e.children))
	}
	node, whole := &lgr.Node{Op: lgr.OpChoice}, shape{}
	for _, child := range e.children {
		sub, s := r.operator(child, e)
		node.Subs, whole = append(node.Subs, sub), whole.with(s)
	}
	return node, whole
}

func (r *lgrReader) reference(e *element) (*lgr.Node, shape) {
	r.checkForm(e, ruleUseForm)
	r.oneOf(e, "5.4.1", "by-ref", "ref")
	name, ok := r.typed(e, "by-ref", identifier)
	rule := r.rules[name]
	s, defined := r.shapes[rule]
	if !defined {
		if ok {
			r.undefined(e, "by-ref", name, "rule", "6.3.4")
		}
		return never(), shape{}
	}
	return &lgr.Node{Op: lgr.OpRef, Rule: rule}, s
}

// count reads the count of an operator, if it has a usable one.
func (r *lgrReader) count(e *element, s shape) (least, most int, ok bool) {
	text, ok := r.typed(e, "count", countForm)
	if !ok || isContextPart(e) || e.kind() == "start" || e.kind() == "end" {
		return 0, 0, false // The form of those five has no count, so it has been reported.
	}
	least, most = parseCount(text)
	switch {
	case least > MaxCount || most > MaxCount:
		r.limit(e.line, "The count %s is more than %d", quote(text), MaxCount)
	case most == 0 || most != lgr.Unbounded && most < least:
		r.fail(codeCount, e.line, "The count of %s is %s, but the most must be at least 1, and no less than the least (RFC 7940 section 6.3.3).", e, quote(text))
	case s.anchor:
		r.fail(codeCount, e.line, "%s holds an <anchor>, so it cannot have a count (RFC 7940 section 6.3.3).", e)
	case s.start || s.end:
		r.warn(codeCountOnPosition, e.line, "%s holds a <start> or <end>, so RFC 7940 section 6.3.3 forbids its count. This suite applies the rule all the same; other software may refuse the table.", e)
		return least, most, true
	default:
		return least, most, true
	}
	return 0, 0, false
}

// parseCount reads a value of countForm.
func parseCount(text string) (least, most int) {
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits) // The only error is overflow, which gives the largest int.
		return n
	}
	if digits, open := strings.CutSuffix(text, "+"); open {
		return number(digits), lgr.Unbounded
	}
	if low, high, isRange := strings.Cut(text, ":"); isRange {
		return number(low), number(high)
	}
	return number(text), number(text)
}
