package xsd

import (
	"errors"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

var causeCodes = map[xmlscan.Cause]finding.Code{
	xmlscan.Malformed: notWellFormed,
	xmlscan.Encoding:  notUTF8,
	xmlscan.Doctype:   hasDoctype,
	xmlscan.Limit:     pastLimit,
}

// A Result is what a validation found.
type Result struct {
	// Invalid holds the validity errors, with repeats of one kind counted.
	Invalid []finding.Finding
	// Malformed is set if the document is not well-formed UTF-8 XML, or has a DOCTYPE.
	Malformed *finding.Finding
	// Limit is set if the document passes a limit.
	Limit *finding.Finding
}

// Findings returns all the findings, in the order in which they were found.
func (r Result) Findings() []finding.Finding {
	all := slices.Clone(r.Invalid)
	for _, last := range []*finding.Finding{r.Malformed, r.Limit} {
		if last != nil {
			all = append(all, *last)
		}
	}
	return all
}

// Complete reports whether no fault of the document kept it from being read to its end.
func (r Result) Complete() bool { return r.Malformed == nil && r.Limit == nil }

func (v *validator) result() (Result, error) {
	var result Result
	err := v.scanner.Err()
	switch fault, faulty := errors.AsType[*xmlscan.Error](err); {
	case v.limit != nil:
		result.Limit, err = v.limit, nil
	case faulty:
		f := causeCodes[fault.Cause].Failf("%s", fault.Message)
		switch fault.Cause {
		case xmlscan.Malformed:
			f.Message = "The XML is not well-formed. " + f.Message
			result.Malformed = &f
		case xmlscan.Limit:
			result.Limit = &f
		default:
			result.Malformed = &f
		}
		f, err = v.placed(f, fault.Position, v.scanner.Depth()), nil
	case err == nil:
		v.checkReferences()
	}
	v.settleObject()
	result.Invalid = v.findings.List()
	return result, err
}

// report records a fault of the open element at a depth. Faults with the same
// code, element name and detail are of one kind, and only the first few of a
// kind have their message written.
func (v *validator) report(depth int, code finding.Code, detail string, message func() string) {
	v.reportAt(v.scanner.Position(depth), depth, code, v.scanner.RawName(depth)+" "+detail, message)
}

func (v *validator) reportAt(at xmlscan.Position, depth int, code finding.Code, kind string, message func() string) {
	v.frames[depth].invalid = true
	if v.inObject(depth) && !v.object.settled || !v.findings.Counted(finding.Fail, code.String(), kind) {
		v.record(depth, kind, v.placed(code.Failf("%s", message()), at, depth))
	}
}

// stop ends the validation because the innermost element passes a limit.
func (v *validator) stop(format string, args ...any) {
	f := v.placed(pastLimit.Failf(format, args...), v.scanner.Position(v.depth), v.depth)
	v.limit = &f
}

func (v *validator) placed(f finding.Finding, at xmlscan.Position, depth int) finding.Finding {
	f.File, f.Line, f.Column, f.Path = v.options.File, at.Line, at.Column, v.path(depth)
	f.Object = v.objectAt(depth)
	return f
}

// path returns the path of the open element at a depth, less the middle of a long one.
func (v *validator) path(depth int) string {
	const ends = 8
	var path strings.Builder
	for d := 1; d <= depth; d++ {
		if d == ends+1 && depth > 2*ends {
			path.WriteString("/...")
			d = depth - ends + 1
		}
		path.WriteString("/" + v.scanner.RawName(d))
	}
	return path.String()
}
