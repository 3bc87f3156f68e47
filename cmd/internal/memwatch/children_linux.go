package memwatch

import (
	"os"
	"path/filepath"
	"strings"
)

// childrenMemory returns the resident memory of the processes that this one has started, such as SMT solvers.
func childrenMemory() Size {
	var pages Size
	lists, _ := filepath.Glob("/proc/self/task/*/children") // the pattern is well formed
	for _, list := range lists {
		children, _ := os.ReadFile(list) // a thread that has ended has none
		for child := range strings.FieldsSeq(string(children)) {
			resident, _ := numberIn("/proc/"+child+"/statm", 1)
			shared, _ := numberIn("/proc/"+child+"/statm", 2)
			pages += resident - shared
		}
	}
	return pages * Size(os.Getpagesize())
}
