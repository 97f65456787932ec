package ginkgorun

import (
	"github.com/onsi/ginkgo/v2/types"

	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
)

// The exit statuses, by the names that two commands use.
const (
	StatusPassed   = engine.StatusPassed
	StatusUnusable = engine.StatusUnusable
)

// Run is [Main] for one case.
func Run(options Options, config types.SuiteConfig, reporter types.ReporterConfig) int {
	options.Cases, options.Ginkgo = []string{options.Case}, &Config{config, reporter}
	return Main(options)
}
