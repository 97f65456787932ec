//go:build unix

package idnconnect

import (
	"os/exec"
	"syscall"
)

// runInGroup runs a process in a process group of its own, and kills the group
// when the context ends or the process does.
func runInGroup(process *exec.Cmd) error {
	process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	process.Cancel = func() error { return syscall.Kill(-process.Process.Pid, syscall.SIGKILL) }
	if err := process.Start(); err != nil {
		return err
	}
	err := process.Wait()
	_ = process.Cancel() // It fails when the group is empty, as it should be.
	return err
}
