//go:build unix

package bench

import (
	"os"
	"runtime"
	"syscall"
)

// forgetOwnPeak lowers our peak resident size to the present one. Linux starts a
// child's count at its parent's peak, which would hide that of a smaller child.
func forgetOwnPeak() {
	if runtime.GOOS == "linux" {
		_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // without it the figures are upper bounds
	}
}

// peakMemory returns the largest resident size of a process, in bytes.
func peakMemory(state *os.ProcessState) int64 {
	if state == nil {
		return 0
	}
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return unit * int64(usage.Maxrss) //nolint:unconvert // it is an int32 on some systems
}
