//go:build unix

package smtlib

import (
	"os/exec"
	"syscall"
)

// StartGroup starts cmd in a process group of its own, which kill ends.
func StartGroup(cmd *exec.Cmd) (kill func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return func() {
		// Either fails only if nothing is left to kill. The second reaches a solver that has left the group.
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = cmd.Process.Kill()
	}, nil
}
