package memwatch

import "golang.org/x/sys/unix"

// machineMemory returns the physical memory, or a modest guess if the system does not tell.
func machineMemory() Size {
	bytes, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return 8 * GiB
	}
	return Size(bytes)
}
