package loose

import (
	"slices"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
)

// A misspelt id would quietly leave a test case out.
func TestEachChosenTestCaseIsRegistered(t *testing.T) {
	for _, id := range selfContained {
		if !slices.ContainsFunc(engine.Registered, func(tc *engine.TestCase) bool { return tc.ID == id }) {
			t.Errorf("no test case has the id %s", id)
		}
	}
}
