package rde_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

func TestNoVisitorNoLookIntoObjects(t *testing.T) {
	for path := range read(t, rdetest.New(t).Walk, nil).Root.All() {
		if path.Name.Local == "roid" {
			t.Fatal("the listener heard an element inside an object")
		}
	}
}

func TestDeletedObjectsAreNotCounted(t *testing.T) {
	d := registrars(t, "", rows).Edit("<rde:contents>", `<rde:deletes><d:delete><d:name>old.example</d:name></d:delete>
<cr:deletes><f:csv name="registrar"><f:fields><cr:fId/><cr:fName/><cr:fGurid/></f:fields><f:files><f:file>registrar.csv</f:file></f:files></f:csv></cr:deletes>
</rde:deletes><rde:contents>`)
	seen := map[rde.Kind]int64{}
	got := read(t, d.Walk, func(_ *rde.Deposit, o *rde.Object) { seen[o.Kind]++ })
	for _, tally := range got.Tallies() {
		if tally.Number != seen[tally.Kind] {
			t.Errorf("%d of %v are counted and %d seen", tally.Number, tally.Kind, seen[tally.Kind])
		}
	}
	if seen[rde.Domain] != 2 || seen[rde.Registrar] != 2 || got.Gap() != nil {
		t.Errorf("saw %v, with the gap %v", seen, got.Gap())
	}
}

func TestLimits(t *testing.T) {
	visit := func(*rde.Deposit, *rde.Object) {}
	huge := rdetest.New(t).Edit("<h:addr>", strings.Repeat("<h:addr>::1</h:addr>", 70_000)+"<h:addr>")
	if got := read(t, huge.Walk, visit); got.ObjectLimit == nil || got.Gap() == nil || got.Limit != nil {
		t.Errorf("a huge object: got the limits %v and %v", got.ObjectLimit, got.Limit)
	}
	count := `<hd:count uri="` + strings.Repeat("a", 50_000) + `">1</hd:count>`
	many := rdetest.New(t).Edit("</hd:header>", strings.Repeat(count, rde.MaxOutline/50_000+1)+"</hd:header>")
	if got := read(t, many.Walk, nil); got.Limit == nil || !got.Limit.Is(rde.CodeLimit) {
		t.Errorf("a huge outline: got the limit %v", got.Limit)
	}
}

func TestErrorsAreNoFindings(t *testing.T) {
	d, damaged := rdetest.New(t, rde.Host), errors.New("damaged")
	walk := func(visit ryde.Visit) error { return errors.Join(d.Walk(visit), damaged) }
	if _, err := rde.Read(t.Context(), walk, profile.Builtin(), nil); !errors.Is(err, damaged) {
		t.Errorf("a damaged archive gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := rde.Read(ctx, d.Walk, profile.Builtin(), func(*rde.Deposit, *rde.Object) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupt gives %v", err)
	}
}

// manyRegistrars has enough objects in both models for every batch to be reused.
func manyRegistrars(t *testing.T) *rdetest.Deposit {
	var xml, csv strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&xml, "<r:registrar><r:id>xml%d</r:id><r:name>%s</r:name></r:registrar>", i, strings.Repeat("x", i%200+1))
		fmt.Fprintf(&csv, "csv%d,%s,\r\n", i, strings.Repeat("y", i%1000*20+1))
	}
	return registrars(t, "", csv.String()).Edit(rdetest.Policy, xml.String())
}

func TestRelayKeepsObjectsAndOrder(t *testing.T) {
	var direct, relayed []string
	describe := func(o *rde.Object) string { return fmt.Sprint(o, o.Line, len(o.Values), string(o.Get(rde.FieldName))) }
	d := manyRegistrars(t)
	read(t, d.Walk, func(_ *rde.Deposit, o *rde.Object) { direct = append(direct, describe(o)) })
	listen(t, d.Walk, rde.Listener{Objects: func(batch []rde.Object) {
		for i := range batch {
			relayed = append(relayed, describe(&batch[i]))
		}
	}})
	if len(direct) < 6000 || !slices.Equal(direct, relayed) {
		t.Errorf("%d objects were sent, and %d others came", len(direct), len(relayed))
	}
}

func TestRelayHandsBackAPanic(t *testing.T) {
	defer func() {
		if got := recover(); got != "broken" {
			t.Errorf("recovered %v", got)
		}
	}()
	listen(t, manyRegistrars(t).Walk, rde.Listener{Objects: func([]rde.Object) { panic("broken") }})
}

func listen(tb testing.TB, walk ryde.Walk, listeners ...rde.Listener) *rde.Deposit {
	tb.Helper()
	d, err := rde.Listen(tb.Context(), walk, profile.Builtin(), listeners...)
	if err != nil {
		tb.Fatal(err)
	}
	return d
}

// The passes over one deposit must stop at the same value of a huge object.
func TestAttributesCountTowardsTheLimitWhetherKeptOrNot(t *testing.T) {
	huge := rdetest.New(t).Edit("<h:addr>", strings.Repeat(`<h:addr ip="v6">::1</h:addr>`, 50_000)+"<h:addr>")
	var values [2]int
	for i, wanted := range []bool{false, true} {
		attrs := 0
		got := listen(t, huge.Walk, rde.Listener{Attrs: wanted, Objects: func(batch []rde.Object) {
			for _, o := range batch {
				values[i], attrs = values[i]+len(o.Values), attrs+len(o.Attrs)
			}
		}})
		if got.ObjectLimit == nil || (attrs > 0) != wanted {
			t.Errorf("with Attrs %t, got %d attributes and the limit %v", wanted, attrs, got.ObjectLimit)
		}
	}
	if values[0] != values[1] {
		t.Errorf("got %d values without attributes, and %d with them", values[0], values[1])
	}
}
