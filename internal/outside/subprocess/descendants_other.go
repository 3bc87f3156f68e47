//go:build !linux

package subprocess

// Descendants finds none: only Linux lists a process's children.
func Descendants(int) []int { return nil }
