package ginkgorun

import (
	"debug/buildinfo"
	"fmt"
	"net/rpc"
	"os"
	"strings"

	"github.com/onsi/ginkgo/v2/types"
)

const ginkgoModule = "github.com/onsi/ginkgo/v2"

// checkRunner returns an error if a ginkgo command of another version leads this
// parallel run. The command and the processes exchange messages whose form
// changes between releases, as it did in 2.37, and a process ignores a message
// that fails. It then waits for ever for a spec to be handed to it.
func checkRunner(config types.SuiteConfig) error {
	if config.ParallelTotal == 1 {
		return nil
	}
	theirs := runnerVersion(config.ParallelHost)
	if theirs == "" || release(theirs) == release(types.VERSION) {
		return nil
	}
	return fmt.Errorf("the ginkgo command is version %s, and cannot run a suite built with Ginkgo %s in parallel; "+
		`use "go tool ginkgo", or "go install %s/ginkgo@v%[2]s", or leave out -p and --procs`, theirs, types.VERSION, ginkgoModule)
}

// release returns a version without its patch number.
func release(version string) string {
	parts := strings.SplitN(version, ".", 3)
	return strings.Join(parts[:min(2, len(parts))], ".")
}

// runnerVersion returns the version of the ginkgo command, or "" if it cannot tell.
func runnerVersion(host string) string {
	if info, err := buildinfo.ReadFile(fmt.Sprintf("/proc/%d/exe", os.Getppid())); err == nil && info.Main.Path == ginkgoModule && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	// Other systems have no /proc. There the command's server shows whether it
	// knows the message that 2.37 brought. It refuses one from process 0.
	if release(types.VERSION) != "2.37" || os.Getenv("GINKGO_PARALLEL_PROTOCOL") == "HTTP" {
		return ""
	}
	client, err := rpc.DialHTTPPath("tcp", host, "/")
	if err != nil {
		return ""
	}
	defer client.Close()
	if err := client.Call("Server.SpecWillRun", struct{ Proc int }{}, new(struct{})); err != nil && strings.Contains(err.Error(), "can't find method") {
		return "2.36 or older"
	}
	return ""
}
