//go:build unix && !linux

package subprocess

import "syscall"

// dieWithParent has no portable form. An orphaned solver ends when it next reads its input.
func dieWithParent(*syscall.SysProcAttr) {}
