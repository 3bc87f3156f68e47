//go:build !unix && !windows

package subprocess

import "os/exec"

// startGroup has no groups here. WebAssembly has no processes either, and then it fails.
func startGroup(cmd *exec.Cmd) (kill func(), err error) {
	return func() { _ = cmd.Process.Kill() }, cmd.Start()
}
