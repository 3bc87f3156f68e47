//go:build !linux && !darwin

package memwatch

// machineMemory returns a modest guess at the physical memory.
func machineMemory() Size { return 8 * GiB }
