package idnconnect

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
)

func fakeProgram(t *testing.T, behaviour string, timeout time.Duration) *program {
	t.Helper()
	converter, err := NewConverter(&casedir.Case{Converter: casedir.Converter{ToASCII: Fake(t, behaviour)}})
	if err != nil {
		t.Fatal(err)
	}
	p := converter.programs[toASCII]
	p.command.timeout = timeout
	return p
}

func vectorOf(t *testing.T, id string) Vector {
	t.Helper()
	i := slices.IndexFunc(vectors, func(v Vector) bool { return v.ID == id })
	if i < 0 {
		t.Fatalf("there is no vector %s", id)
	}
	return vectors[i]
}

func TestAConverterThatAlwaysHangsIsRunOnce(t *testing.T) {
	p := fakeProgram(t, "hang", 100*time.Millisecond)
	for _, id := range []string{"1-1-1", "4-3-2", "5-2-2"} {
		got := p.answer(t.Context(), vectorOf(t, id))
		if got.fault == nil || got.fault.code.String() != "IDNCONNECT_CONVERTER_TIMEOUT" || !strings.Contains(got.String(), plainName) {
			t.Errorf("%s: %s", id, got)
		}
		p.command.words[0] = "a-second-run-would-not-find-this"
	}
}

func TestAConverterIsGivenUpAfterThreeTimeouts(t *testing.T) {
	t.Parallel()
	hangsOn := []string{"1-1-1", "1-2-1", "1-2-3"}
	behaviour := "hang"
	for _, id := range hangsOn {
		behaviour += " " + vectorOf(t, id).input
	}
	p := fakeProgram(t, behaviour, 2*time.Second)

	// The last is asked for first, as under a filter.
	if got := p.answer(t.Context(), vectorOf(t, "4-3-2")); !got.failedWith(codeTimeout) || !strings.Contains(got.String(), "1-2-3") {
		t.Errorf("after three time-outs: %s", got)
	}
	for _, id := range hangsOn {
		if got := p.answer(t.Context(), vectorOf(t, id)); !strings.Contains(got.String(), "did not finish in 2s") {
			t.Errorf("%s: %s", id, got)
		}
	}
	if v := vectorOf(t, "1-2-2"); p.answer(t.Context(), v).result != v.want {
		t.Errorf("between two time-outs: %s", p.answer(t.Context(), v))
	}
}

func TestAnInterruptIsNoAnswer(t *testing.T) {
	p := fakeProgram(t, "to-ascii", time.Minute)
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	for _, id := range []string{"1-1-1", "1-1-2"} {
		v := vectorOf(t, id)
		if got := p.answer(interrupted, v); got.fault == nil || got.fault.code.String() != "IDNCONNECT_INTERRUPTED" {
			t.Errorf("%s, interrupted: %s", id, got)
		}
		if got := p.answer(t.Context(), v); got.result != v.want {
			t.Errorf("%s, afterwards: %s", id, got)
		}
	}
}
