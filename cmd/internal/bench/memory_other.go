//go:build !unix

package bench

import "os"

func forgetOwnPeak() {}

// peakMemory returns 0, for unknown: the system keeps no such figure for a process that has ended.
func peakMemory(*os.ProcessState) int64 { return 0 }
