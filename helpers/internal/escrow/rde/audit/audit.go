// Package audit makes RST v2.0's checks of a deposit's objects, rde-04 to
// rde-15, with ICANN's error codes.
//
// One pass checks each object by itself and notes its keys, and the keys that
// it refers to, in compact sets. Objects and the rows of child tables may come
// in any order, so whether a reference dangles, or an object lacks a row, is
// known only at the end. The sets keep no names. Only if they show such a fault
// is the deposit read once more, to find the objects that have it.
package audit

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A Report holds the findings of each test case.
type Report struct {
	Deposit *rde.Deposit

	Files, URIs, Counts []finding.Finding // rde-04 to rde-06.
	// Objects has those of rde-07 to rde-13, by the kind of object.
	Objects              [rde.Kinds][]finding.Finding
	Policies, Registrant []finding.Finding // rde-14 and rde-15.
}

type auditor struct {
	kase   *casedir.Case
	schema *xsd.Schema
	types  valueTypes
	lists  lists

	deposit       *rde.Deposit // Nil until the first pass has ended.
	watermark     instant
	watermarkText string
	index         *index
	marks         marks
	census        census
	policies      []*policy

	beside  *Rebuild
	lasting keyset.Flags // What that wants noted of the object at hand.

	seen    [rde.Kinds]int64
	tagSeen map[string]bool // The case's IDN tables that have an object.
	faults  [rde.Kinds]capped.Findings
	mixed   capped.Findings
	unmet   capped.Findings // Objects that break a policy.
	folder
}

// Run reads and checks a deposit, and lets others listen to its first pass.
// If one of them serves a rebuild, that is given too, and the two share one
// index. The error is that of the archive or of ctx.
func Run(ctx context.Context, walk ryde.Walk, schema *xsd.Schema, c *casedir.Case, beside *Rebuild, others ...rde.Listener) (*Report, error) {
	a := &auditor{
		kase: c, schema: schema, types: newValueTypes(), lists: readLists(c),
		index: newIndex(), tagSeen: map[string]bool{},
	}
	if a.marks.heard = a.heard; beside != nil {
		a.index, a.beside, beside.shared = beside.index, beside, true
	}
	deposit, err := a.read(ctx, walk, a.firstLook, others...)
	if err != nil {
		return nil, err
	}
	a.deposit = deposit
	report := &Report{Deposit: deposit, Files: a.files()}
	if !deposit.XML.Complete() || deposit.Limit != nil {
		return report, nil
	}

	a.policies = a.readPolicies()
	recount := a.census.missed(deposit)
	if recount || a.index.unsettled() || slices.ContainsFunc(a.policies, (*policy).doubtful) {
		runlog.Printf(ctx, "Reading the deposit again, to place the faults or counts that only its end showed.")
		if recount {
			a.census.start(deposit)
		}
		if _, err = a.read(ctx, walk, func(o *rde.Object) { a.secondLook(o, recount) }); err != nil {
			return nil, err
		}
	}

	report.URIs, report.Counts = a.uris(), append(a.counting().check(), a.remarks()...)
	for kind := range rde.Kinds {
		report.Objects[kind] = append(a.faults[kind].List(), a.overall(kind)...)
	}
	report.Policies, report.Registrant = a.policyFindings(), a.registrantColumn()
	return report, nil
}

// read makes one pass, in which look runs beside the reader.
func (a *auditor) read(ctx context.Context, walk ryde.Walk, look func(*rde.Object), others ...rde.Listener) (*rde.Deposit, error) {
	own := rde.Listener{Objects: func(batch []rde.Object) {
		for i := range batch {
			look(&batch[i])
			a.marks.settleIfFull()
		}
		a.marks.settle()
	}}
	own.Attrs = a.deposit != nil // Only the second pass looks at policies.
	if a.deposit == nil {
		own.Begin = func(d *rde.Deposit) { // The watermark precedes all objects.
			a.watermarkText = d.Watermark.Value
			a.watermark, _ = parseInstant([]byte(a.watermarkText))
			a.census.start(d)
			a.index.expect(d)
		}
	}
	return rde.Listen(ctx, walk, a.schema, append([]rde.Listener{own}, others...)...)
}

func (a *auditor) firstLook(o *rde.Object) {
	if a.beside != nil {
		a.lasting = a.beside.enter(o)
	}
	if o.Part == "" {
		a.seen[o.Kind]++
		a.count(o)
	}
	switch o.Kind {
	case rde.Domain:
		a.domain(o)
	case rde.Host:
		a.host(o)
	case rde.Contact:
		a.contact(o)
	case rde.Registrar:
		a.registrar(o)
	case rde.IDNTable:
		a.idnTable(o)
	case rde.NNDN:
		a.nndn(o)
	case rde.EPPParams:
		a.eppParams(o)
	}
	a.checkValues(o)
}

func (a *auditor) secondLook(o *rde.Object, recount bool) {
	if recount && o.Part == "" {
		a.count(o)
	}
	a.checkReferences(o)
	if o.CSV {
		a.checkJoin(o)
	} else {
		a.checkPolicies(o)
	}
}

// files gives the faults of validation ICANN's codes.
func (a *auditor) files() []finding.Finding {
	var found []finding.Finding
	add := func(code finding.Code, f *finding.Finding) {
		if f != nil {
			renamed := *f
			if f.Severity == finding.Fail {
				renamed = f.WithCode(code)
			}
			found = append(found, renamed)
		}
	}
	d := a.deposit
	for _, f := range d.XML.Invalid {
		add(schemaBroken, &f)
	}
	for _, f := range []*finding.Finding{d.XML.Malformed, d.XML.Limit, d.Limit, d.ObjectLimit} {
		add(xmlUnparsable, f)
	}
	for _, f := range d.CSV {
		if f.Is(rde.CodeCSVMissing) {
			add(rde.CodeMissingFiles, &f)
		} else {
			add(csvUnsound, &f)
		}
	}
	return append(found, a.mixed.List()...)
}

// overall returns the findings about all objects of a kind together.
func (a *auditor) overall(kind rde.Kind) []finding.Finding {
	switch kind {
	case rde.Domain:
		return append(a.atLeastOne(kind, domainsAbsent), a.lists.repositories.remarks...)
	case rde.Host:
		return append(a.atLeastOne(kind, hostsAbsent), a.lists.repositories.remarks...)
	case rde.Contact:
		return append(a.atLeastOne(kind, contactsAbsent), a.lists.repositories.remarks...)
	case rde.Registrar:
		return append(a.atLeastOne(kind, registrarsAbsent), a.lists.registrars.remarks...)
	case rde.IDNTable:
		return a.missingTables()
	case rde.EPPParams:
		return append(a.atLeastOne(kind, paramsAbsent), a.lists.extensions.remarks...)
	}
	return nil
}

func (a *auditor) atLeastOne(kind rde.Kind, code finding.Code) []finding.Finding {
	if a.seen[kind] > 0 {
		return nil
	}
	return []finding.Finding{a.failAt(0, code, "The deposit has no %v object, and must have one.", kind)}
}

// failAt returns a finding about a line of the XML.
func (a *auditor) failAt(line int, code finding.Code, format string, args ...any) finding.Finding {
	return code.Failf(format, args...).At(a.deposit.File, line)
}

// fail records a fault of an object. The message goes on from "The domain a.example".
func (a *auditor) fail(o *rde.Object, code finding.Code, format string, args ...any) {
	note(&a.faults[o.Kind], finding.Fail, o, code, format, args...)
}

func (a *auditor) warn(o *rde.Object, code finding.Code, format string, args ...any) {
	note(&a.faults[o.Kind], finding.Warn, o, code, format, args...)
}

func note(list *capped.Findings, severity finding.Severity, o *rde.Object, code finding.Code, format string, args ...any) {
	// Each wording is capped apart, so that a common fault does not hide a rare one.
	if list.Counted(severity, code.String(), format) {
		return
	}
	name := fmt.Sprintf("%.300s", o)
	f := code.Newf(severity, "The %s %s", name, fmt.Sprintf(format, args...)).At(o.File, o.Line)
	f.Object = name
	list.AddKind(format, f)
}
