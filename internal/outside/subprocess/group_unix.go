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
		// A wrapper such as timeout puts the solver in another group, so it must be found while its parents live.
		// A kill fails only if nothing is left to kill.
		for _, pid := range append(Descendants(cmd.Process.Pid), -cmd.Process.Pid) {
			_ = syscall.Kill(pid, syscall.SIGKILL)
		}
		_ = cmd.Process.Kill()
	}, nil
}
