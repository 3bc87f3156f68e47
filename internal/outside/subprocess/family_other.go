//go:build !linux

package subprocess

import "syscall"

// Descendants finds none: only Linux lists a process's children.
func Descendants(int) []int { return nil }

// dieWithParent has no portable form. An orphaned solver ends when it next reads its input.
func dieWithParent(*syscall.SysProcAttr) {}
