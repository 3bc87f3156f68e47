//go:build unix

package subprocess

import (
	"os/exec"
	"syscall"
)

// startGroup starts cmd in a process group of its own, which kill ends.
func startGroup(cmd *exec.Cmd) (kill func(), err error) {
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
