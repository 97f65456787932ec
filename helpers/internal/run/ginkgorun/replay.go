package ginkgorun

import (
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"
)

// A declaration is a user's call of Describe or It at the top of a file. Ginkgo
// makes it once, for the first case; the other cases of a run get it again.
type declaration struct {
	kind types.NodeType
	text string
	args []any
}

// stopRecording returns the declarations made since this package was set up,
// which is before any package that imports it.
var stopRecording = func() func() []declaration {
	var recorded []declaration
	stop := ginkgo.AddTreeConstructionNodeArgsTransformer(func(kind types.NodeType, offset ginkgo.Offset, text string, args []any) (string, []any, []error) {
		if kind.Is(types.NodeTypesForContainerAndIt) {
			// The last location counts, and an offset would be from here.
			kept := slices.DeleteFunc(slices.Clone(args), func(arg any) bool {
				_, isOffset := arg.(ginkgo.Offset)
				return isOffset
			})
			recorded = append(recorded, declaration{kind, text, append([]any{types.NewCodeLocation(int(offset))}, kept...)})
		}
		return text, args, nil
	})
	return func() []declaration {
		stop()
		return recorded
	}
}()

func declareAgain(declarations []declaration) {
	for _, d := range declarations {
		if d.kind == types.NodeTypeIt {
			ginkgo.It(d.text, d.args...)
		} else {
			ginkgo.Describe(d.text, d.args...)
		}
	}
}
