package chain_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

var modelKinds = []rde.Kind{rde.Domain, rde.Host, rde.Contact, rde.Registrar, rde.NNDN}

// change applies a few random changes. The keys are few, so that they come back and collide.
func change(t *rapid.T, r registry) registry {
	key := func(format string) string { return fmt.Sprintf(format, rapid.IntRange(0, 2).Draw(t, format)) }
	for range rapid.IntRange(0, 4).Draw(t, "changes") {
		o := object{kind: rapid.SampledFrom(modelKinds).Draw(t, "kind")}
		switch o.kind {
		case rde.Domain:
			o.key, o.roid, o.contact, o.host, o.holder = key("d%d.example"), key("D%d-EX"), key("con%d"), key("ns%d.test"), key("rar%d")
		case rde.Host:
			o.key, o.roid, o.holder = key("ns%d.test"), key("H%d-EX"), key("rar%d")
		case rde.Contact:
			o.key, o.roid, o.holder = key("con%d"), key("C%d-EX"), key("rar%d")
		case rde.Registrar:
			o.key = key("rar%d")
		default:
			o.key = key("d%d.example")
		}
		nameTaken := slices.ContainsFunc(r.sorted(), func(p object) bool { return p.String() == o.String() && p.id() != o.id() })
		if rapid.IntRange(0, 2).Draw(t, "delete") == 0 {
			r = r.without(o.id())
		} else if !nameTaken {
			r = r.with(o)
		}
	}
	return r
}

// faults judges a registry that lies in memory. It returns how often each code
// arises, with the object where a reference dangles.
func faults(r registry) map[string]int {
	found, seen := map[string]int{}, map[string]bool{}
	for _, o := range r {
		seen[o.String()] = true
	}
	for _, o := range r {
		refer := func(target, key, code string) {
			if key != "" && !seen[target+" "+key] {
				found[code+" "+o.String()]++
			}
		}
		refer("contact", o.contact, "RDE_DOMAIN_HAS_MISSING_CONTACT")
		refer("host", o.host, "RDE_DOMAIN_HAS_MISSING_NAMESERVER")
		refer("registrar", o.holder, map[rde.Kind]string{
			rde.Domain: "RDE_DOMAIN_HAS_INVALID_CLID", rde.Host: "RDE_HOST_HAS_INVALID_CLID", rde.Contact: "RDE_CONTACT_HAS_UNKNOWN_CLID",
		}[o.kind])
		if o.kind == rde.NNDN && seen["domain "+o.key] {
			found["RDE_NNDN_CONFLICTS_WITH_DOMAIN"]++
		}
		if o.roid != "" && seen[o.roid] {
			found[map[rde.Kind]string{rde.Domain: "RDE_DOMAIN_HAS_NON_UNIQUE_ROID", rde.Contact: "RDE_CONTACT_HAS_NON_UNIQUE_ROID"}[o.kind]]++
		}
		seen[o.roid] = true
	}
	return found
}

func TestRebuildAgreesWithAModelRegistry(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		inCSV := rapid.SliceOfDistinct(rapid.SampledFrom(modelKinds), rapid.ID).Draw(rt, "CSV")
		full := change(rt, start)
		deposits, state, want := []deposit{write("FULL", 1, nil, full, inCSV...)}, full, map[string]int{}
		days := rapid.IntRange(1, 4).Draw(rt, "days")
		for day := 2; day <= days+1; day++ {
			kind, from := "DIFF", state
			if rapid.IntRange(0, 3).Draw(rt, "incremental") == 0 {
				kind, from = "INCR", full
			}
			state = change(rt, state)
			d := write(kind, day, from, state, inCSV...)
			if rapid.IntRange(0, 7).Draw(rt, "miscount") == 0 {
				d = d.edit(t, fmt.Sprintf(`Domain-1.0">%d<`, state.count(rde.Domain)), `Domain-1.0">9<`)
				want["RDE_OBJECT_COUNT_MISMATCH"]++
			}
			deposits = append(deposits, d)
		}
		maps.Copy(want, faults(state))

		got := map[string]int{}
		links, rebuilt := rebuild(t, caseOf(deposits...), rapid.Bool().Draw(rt, "with plan v2"))
		for _, f := range slices.Concat(links, rebuilt.Changes, rebuilt.Counts, rebuilt.LastState) {
			switch {
			case f.Severity == finding.Info, f.Code == "ESCROW_CHAIN_INCREMENT_INCOMPLETE": // The model forgets a change that was undone.
			case want[f.Code] > 0:
				got[f.Code]++
			default:
				got[f.Code+" "+f.Object]++
			}
		}
		if !maps.Equal(got, want) {
			rt.Errorf("got %v, want %v", got, want)
		}
		for _, kind := range modelKinds {
			if got, want := rebuilt.Objects[kind.String()], state.count(kind); got != want {
				rt.Errorf("%d of the kind %v are left, want %d", got, kind, want)
			}
		}
	})
}
