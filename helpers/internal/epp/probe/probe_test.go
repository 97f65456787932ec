package probe

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func TestWhatEachCodeProves(t *testing.T) {
	plain := map[epp.Code]Outcome{
		1000: Accepted, 1001: Accepted, 2102: Unsupported, 2103: Unsupported, 2302: Taken,
		2001: Refused, 2003: Refused, 2004: Refused, 2005: Refused, 2306: Refused, 2308: Refused,
	}
	for code := epp.Code(1000); code < 3000; code++ {
		want, listed := plain[code]
		if !listed {
			want = Inconclusive
		}
		if got := classify(code, false); got != want {
			t.Errorf("%d is outcome %d, want %d", code, got, want)
		}
		if code == 2201 || code == 2302 || code == 2304 || code == 2305 {
			want = Refused
		}
		if got := classify(code, true); got != want {
			t.Errorf("for a variant, %d is outcome %d, want %d", code, got, want)
		}
	}
}

func served(t *testing.T, faults ...registry.Fault) (*casedir.Case, *registry.Server) {
	t.Helper()
	dir := suitetest.Write(t, map[string]string{"case.yaml": "tld: example\n"})
	server := registrytest.Start(t, dir, registry.Options{Faults: faults})
	registrytest.Point(t, dir, server)
	c, err := casedir.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	return c, server
}

func TestADomainThatWasThereBeforeIsNeverDeleted(t *testing.T) {
	for fault, want := range map[registry.Fault]Outcome{"": Taken, registry.LoseReply: Failed} {
		c, server := served(t, fault)
		earlier, later := New(c), New(c)
		earlier.Create(t.Context(), Request{Label: "precious"})
		if got := later.Create(t.Context(), Request{Label: "precious"}).Outcome; got != want {
			t.Errorf("%q: the outcome is %d, want %d", fault, got, want)
		}
		// After a lost reply, only a person can tell whose the domain is.
		if findings := later.Close(t.Context()); (len(findings) == 1) != (want == Failed) {
			t.Errorf("%q: got %v", fault, findings)
		}
		if !slices.Equal(server.Domains(), []string{"precious.example"}) {
			t.Errorf("%q: the registry has %q", fault, server.Domains())
		}
		if findings := earlier.Close(t.Context()); findings != nil || len(server.Domains()) > 0 {
			t.Errorf("%q: got %v, and the registry has %q", fault, findings, server.Domains())
		}
	}
}

func TestAStalledDeleteFailsTheSession(t *testing.T) {
	c, _ := served(t, registry.StallDeletes)
	c.EPP.Timeout = time.Second
	s := New(c)
	s.Delete(t.Context(), s.Create(t.Context(), Request{Label: "a"}))
	if broken, found := s.Broken(), s.Close(t.Context()); !broken || len(found) == 0 || found[0].Code != "EPP_TIMEOUT" {
		t.Errorf("got %t, %v", broken, found)
	}
}

func TestAnInterruptIsNoRefusal(t *testing.T) {
	c, _ := served(t)
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	s := New(c)
	defer s.Close(t.Context())
	if s.IsFree(ctx, "a") {
		t.Error("the name is free")
	}
	if found := s.Create(ctx, Request{Label: "a"}).Problem(); len(found) != 1 || found[0].Code != "EPP_INTERRUPTED" {
		t.Errorf("got %v", found)
	}
}

func TestAStallShortensTheTimeOutUntilACreateIsAnswered(t *testing.T) {
	for timeout, want := range map[time.Duration]time.Duration{time.Second: time.Second, 12 * time.Second: 5 * time.Second, time.Minute: 10 * time.Second} {
		if got := impatient(timeout); got != want {
			t.Errorf("%v becomes %v, want %v", timeout, got, want)
		}
	}
	c, _ := served(t, registry.Stall)
	c.EPP.Timeout = 300 * time.Millisecond
	s := New(c)
	defer s.Close(t.Context())
	if s.Create(t.Context(), Request{Label: "a"}); !histories.Of(c).stalled.Load() {
		t.Error("the stall is not remembered")
	}
	if got := s.Create(t.Context(), Request{Label: "b"}); got.Outcome != Skipped || got.Problem() != nil {
		t.Errorf("after the failure, got %+v", got)
	}

	c, _ = served(t)
	histories.Of(c).stalled.Store(true)
	s = New(c)
	defer s.Close(t.Context())
	if s.Create(t.Context(), Request{Label: "a"}); histories.Of(c).stalled.Load() {
		t.Error("the stall is not forgotten")
	}
}
