package idnconnect

import (
	"os/exec"
	"strconv"
)

// runInGroup runs a process, and kills it with its descendants when the context ends.
func runInGroup(process *exec.Cmd) error {
	process.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(process.Process.Pid)).Run() == nil {
			return nil
		}
		return process.Process.Kill()
	}
	return process.Run()
}
