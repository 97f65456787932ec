package suites_test

import (
	"testing"

	_ "github.com/onsi/ginkgo/v2" // The ginkgo command knows a suite by this import.

	"github.com/rstsuite/rstsuite/helpers/rst"
	_ "github.com/rstsuite/rstsuite/suites"
)

func TestRST(t *testing.T) { rst.Run(t) }
