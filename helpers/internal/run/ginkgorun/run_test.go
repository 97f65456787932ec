package ginkgorun

import (
	"testing"
	"time"

	"github.com/onsi/ginkgo/v2/types"
)

func TestDefaultWaitsAreLengthenedAndChosenOnesKept(t *testing.T) {
	config := types.NewDefaultSuiteConfig()
	config.Timeout -= 20 * time.Second // Spent on compiling.
	if got := withLongerWaits(config); got.Timeout != 0 || got.GracePeriod != cleanupTime {
		t.Errorf("the defaults became %v and %v", got.Timeout, got.GracePeriod)
	}
	config.Timeout, config.GracePeriod = 10*time.Minute, time.Second
	if got := withLongerWaits(config); got.Timeout != config.Timeout || got.GracePeriod != config.GracePeriod {
		t.Errorf("the user's choices became %v and %v", got.Timeout, got.GracePeriod)
	}
}
