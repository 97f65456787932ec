package percase

import (
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
)

func TestEachValueIsBuiltOnceForEachCase(t *testing.T) {
	builds := 0
	count := func(*casedir.Case) int { builds++; return builds }
	first, second := New(count), New(count)
	one, other := new(casedir.Case), new(casedir.Case)
	got := []int{first.Of(one), second.Of(one), first.Of(other), first.Of(one)}
	Forget(one)
	got = append(got, first.Of(one), first.Of(other))
	if want := []int{1, 2, 3, 1, 4, 3}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
