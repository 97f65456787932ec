package chain

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/audit"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/tap"
)

var (
	codeBroken = finding.Declare(finding.Entry{
		Name:    "ESCROW_CHAIN_BROKEN",
		Meaning: "A deposit does not follow the one before it: its prevId is absent or another's, its id is taken, or its watermark is out of order.",
		Source:  "RFC 8909 sections 5.1 and 5.2",
		Remedy:  "Add the deposit that is missing from the case. If it was never made, start anew with a full deposit.",
	})
	codeExtent = finding.Declare(finding.Entry{
		Name:    "ESCROW_CHAIN_EXTENT",
		Meaning: "The finding says which deposits the registry was rebuilt from, or why one was left out.",
		Source:  "RFC 8909 section 5.2",
		Remedy:  "Nothing is wrong. To check an older chain, put it in a case without the newer full deposit.",
	})
)

// The types of deposit.
const (
	typeFull        = "FULL"
	typeIncremental = "INCR"
)

// A link is a deposit with what the start of its XML says.
type link struct {
	deposit tap.Deposit
	rde.Head
	revision int
	at       time.Time
	err      error // Why the rest is not known.
}

func (l link) name() string { return l.deposit.Name() }

// fault returns a finding at the deposit's first file.
func (l link) fault(format string, args ...any) finding.Finding {
	f := codeBroken.Failf("The deposit %s %s", l.name(), fmt.Sprintf(format, args...))
	if files := l.deposit.Files(); len(files) > 0 {
		f = f.At(files[0], 0)
	}
	return f
}

// An order is the newest full deposit and those after it.
type order struct {
	links    []link
	findings []finding.Finding
}

func readLink(ctx context.Context, d tap.Deposit) link {
	l := link{deposit: d, revision: d.Revision(ctx)}
	if l.Head, l.err = d.Head(ctx); l.err == nil {
		var ok bool
		if l.at, ok = audit.ParseTime(l.Watermark); !ok {
			l.err = fmt.Errorf("its watermark, %.80q, is no date and time", l.Watermark)
		}
	}
	return l
}

// arrange finds the chain among the deposits of a case.
func arrange(ctx context.Context, deposits []tap.Deposit) (*order, error) {
	var read, all, closed []link
	for _, d := range deposits {
		read = append(read, readLink(ctx, d))
	}
	o := new(order)
	for _, l := range o.withoutRevised(read) {
		if l.err == nil {
			all = append(all, l)
		} else {
			closed = append(closed, l)
		}
	}
	slices.SortStableFunc(all, func(a, b link) int { return a.at.Compare(b.at) })
	given := slices.Clone(all)
	all = o.withoutCopies(all)
	full := -1
	for i, l := range all {
		if l.Type == typeFull {
			full = i
		}
	}
	for _, l := range closed {
		if full < 0 || !o.excuse(l, all[full], all) {
			return nil, unreadable(l.deposit, l.err)
		}
	}
	if full < 0 {
		return nil, errors.New("no deposit has the type FULL, so there is nothing to start from")
	}
	o.links = []link{all[full]}
	rest := slices.Delete(all, full, full+1)

	var older []link
	for len(rest) > 0 {
		// Among deposits with one watermark, the ids give the order.
		last := o.links[len(o.links)-1]
		next := slices.IndexFunc(rest, func(l link) bool { return l.at.Equal(rest[0].at) && l.PreviousID == last.ID })
		l := rest[max(next, 0)]
		rest = slices.Delete(rest, max(next, 0), max(next, 0)+1)
		if since := l.at.Compare(o.links[0].at); l.Type == typeFull || since < 0 || since == 0 && next < 0 {
			older = append(older, l)
			continue
		}
		o.follow(l)
	}
	o.findStale(given)
	o.leaveOut(older)
	return o, nil
}

// excuse reports whether the chain can do without a deposit that cannot be read.
func (o *order) excuse(l, full link, all []link) bool {
	day, named := l.deposit.Date()
	if !named {
		return false
	}
	date := day.Format(time.DateOnly)
	export := slices.IndexFunc(all, func(m link) bool {
		return strings.HasPrefix(m.Watermark, date) && (m.Type == typeFull) == l.deposit.IsFull()
	})
	switch {
	case date < full.Watermark[:len(date)]:
		o.findings = append(o.findings, codeExtent.Infof("The deposit %s cannot be read, but by its name it is older than %s.", l.name(), full.name()))
	case l.deposit.IsSealed() && export >= 0:
		o.findings = append(o.findings, codeExtent.Infof("The deposit %s cannot be decrypted. The export of that day, %s, was taken for it.", l.name(), all[export].name()))
	default:
		return false
	}
	return true
}

// follow adds a deposit to the chain.
func (o *order) follow(l link) {
	full, last := o.links[0], o.links[len(o.links)-1]
	twin := slices.IndexFunc(o.links, func(m link) bool { return m.ID == l.ID })
	switch {
	case l.Type == typeIncremental && (l.PreviousID == "" || l.PreviousID == full.ID), l.PreviousID == last.ID && last.ID != "":
	case l.PreviousID == "":
		o.findings = append(o.findings, l.fault("has no prevId, so nothing shows that it follows %s, whose id is %.80q.", last.name(), last.ID))
	default:
		o.findings = append(o.findings, l.fault("has the prevId %.80q, but the deposit before it, %s, has the id %.80q.", l.PreviousID, last.name(), last.ID))
	}
	if twin >= 0 {
		o.findings = append(o.findings, l.fault("has the id %.80q, as has %s.", l.ID, o.links[twin].name()))
	}
	o.links = append(o.links, l)
}

// findStale reports a deposit that is named for a day of the chain, but holds an older export.
func (o *order) findStale(all []link) {
	for _, l := range all {
		day, named := l.deposit.Date()
		if named && l.Type != typeFull && day.After(o.links[0].at) && day.Format(time.DateOnly) > l.Watermark {
			o.findings = append(o.findings, l.fault("is stale: its watermark, %s, is before the day in its name.", l.Watermark))
		}
	}
}

// leaveOut accounts for the deposits that are not after the full one.
func (o *order) leaveOut(older []link) {
	for _, l := range older {
		i := slices.IndexFunc(o.links, func(m link) bool { return m.ID == l.PreviousID })
		// A registry may use ids again, and then the one meant is among the older deposits.
		if i >= 0 && l.Type != typeFull && !slices.ContainsFunc(older, func(m link) bool { return m.ID == l.PreviousID && m.deposit != l.deposit }) {
			o.findings = append(o.findings, l.fault("follows %s by its prevId, but its watermark, %s, is not after that one's, %s.",
				o.links[i].name(), l.Watermark, o.links[i].Watermark))
		}
	}
	full, last := o.links[0], o.links[len(o.links)-1]
	extent := codeExtent.Infof("The chain runs from %s through %d more to the watermark %s.", full.name(), len(o.links)-1, last.Watermark)
	if len(older) > 0 {
		extent.Message += fmt.Sprintf(" It leaves out %d that the full deposit supersedes, the newest being %s.", len(older), older[len(older)-1].name())
	}
	o.findings = append(o.findings, extent)
}

func unreadable(d tap.Deposit, cause error) error {
	return fmt.Errorf("the deposit %s cannot be read: %w", d.Name(), cause)
}
