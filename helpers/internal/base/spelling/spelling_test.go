package spelling

import (
	"slices"
	"testing"
)

func TestNearest(t *testing.T) {
	known := []string{"port", "registry_key", "tag", "tables"}
	for word, want := range map[string][]string{"TAGS": {"tag", "tables"}, "registry": {"registry_key", "port"}} {
		if got := Nearest(word, known, 2); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", word, got, want)
		}
	}
	if got := Nearest("x", nil, 2); len(got) != 0 {
		t.Errorf("got %v from no words", got)
	}
}

func TestDistance(t *testing.T) {
	if got := []int{Distance("Key", "kEY"), Distance("key", "keys"), Distance("key", "kez"), Distance("", "key")}; !slices.Equal(got, []int{0, 1, 2, 3}) {
		t.Errorf("got %v", got)
	}
}
