package tablefile

import (
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

var (
	topRuleForm = form{required: names("name"), optional: names("comment ref"), children: true}
	actionForm  = form{required: names("disp"), optional: names("comment ref match not-match any-variant all-variants only-variants")}
	triggers    = []string{lgr.AnyVariant.String(), lgr.AllVariants.String(), lgr.OnlyVariants.String()}
)

// declare notes the names of rules and classes, which share one name space.
func (r *lgrReader) declare(rules *element) {
	for _, e := range rules.children {
		if e.kind() != "rule" && !isClass(e) {
			continue
		}
		switch name, ok := r.typed(e, "name", identifier); {
		case !ok:
		case r.names[name] != nil:
			r.fail(codeDuplicate, e.line, "The name %s is taken by the %s on line %d (RFC 7940 section 6.3.4).", quote(name), r.names[name], r.names[name].line)
		default:
			r.names[name] = e
			if e.kind() == "rule" {
				r.rules[name] = &lgr.Rule{Name: name, File: r.def.File, Line: e.line}
			}
		}
	}
}

func (r *lgrReader) readRules(rules *element) {
	for _, e := range rules.children {
		name, _ := e.attr("name")
		switch {
		case r.stopped:
			return
		case e.kind() == "action":
			r.readAction(e)
		case e.kind() == "rule":
			r.checkForm(e, topRuleForm)
			if body, s := r.sequence(e); r.names[name] == e {
				rule := r.rules[name]
				rule.Body, rule.Anchored, r.shapes[rule] = body, s.anchor, s
				r.def.Rules = append(r.def.Rules, rule)
			}
		case isClass(e):
			if set := r.class(e, atTop); r.names[name] == e {
				r.classes[name] = set
			}
		default:
			r.misplaced(e, rules)
		}
	}
}

func (r *lgrReader) readAction(e *element) {
	r.checkForm(e, actionForm)
	action := lgr.Action{Match: r.condition(e, "7.1", "match", "not-match"), File: r.def.File, Line: e.line}
	switch rule := action.Match.Rule; {
	case rule == nil:
	case rule.Body == nil:
		r.fail(codeUndefined, e.line, "The action uses the rule %s, which must be defined before it, not on line %d (RFC 7940 section 7.1).", quote(rule.Name), rule.Line)
	case rule.Anchored:
		r.fail(codePosition, e.line, "The action uses the rule %s, which has an <anchor>; only when and not-when may use such a rule (RFC 7940 section 6.4.1).", quote(rule.Name))
	}
	if which := r.oneOf(e, "7.2.1", triggers...); which >= 0 {
		list, _ := r.typed(e, triggers[which], tokens)
		action.Trigger, action.Types = lgr.AnyVariant+lgr.Trigger(which), strings.Fields(list)
		for _, variantType := range action.Types {
			r.checkType(e, variantType)
		}
	}
	var ok bool
	if action.Disposition, ok = r.typed(e, "disp", token); ok && r.countOperator(e) {
		r.checkType(e, action.Disposition)
		r.def.Actions = append(r.def.Actions, action)
	}
}

// countOperator reports whether there is room for one more operator or action.
func (r *lgrReader) countOperator(e *element) bool {
	if r.operators++; r.operators > MaxOperators {
		r.limit(e.line, "The rules have more than %d match operators and actions", MaxOperators)
	}
	return !r.stopped
}
