package memwatch

import (
	"math"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

// machineMemory returns the least of the physical memory and of the limits that control groups and ulimit set.
func machineMemory() Size {
	least := Size(math.MaxInt64 / 2)
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) == nil {
		least = Size(info.Totalram) * Size(info.Unit)
	}
	for _, file := range controlGroupFiles() {
		if limit, ok := numberIn(file, 0); ok {
			least = min(least, limit)
		}
	}
	// Address space that the runtime has reserved already counts against ulimit.
	for resource, statmField := range map[int]int{syscall.RLIMIT_AS: 0, syscall.RLIMIT_DATA: 5} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			pages, _ := numberIn("/proc/self/statm", statmField)
			least = min(least, max(Size(limit.Cur)-pages*Size(os.Getpagesize()), 0)+64*MiB)
		}
	}
	return least
}

// controlGroupFiles returns where the memory limits of this process's groups and their parents may stand.
func controlGroupFiles() []string {
	files := []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}
	groups, _ := os.ReadFile("/proc/self/cgroup") // without it, the files above remain
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(rest, ":")
		for ; len(group) > 1; group = path.Dir(group) {
			switch controller {
			case "":
				files = append(files, path.Join("/sys/fs/cgroup", group, "memory.max"))
			case "memory":
				files = append(files, path.Join("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"))
			}
		}
	}
	return files
}

func numberIn(file string, field int) (Size, bool) {
	text, err := os.ReadFile(file)
	fields := strings.Fields(string(text))
	if err != nil || field >= len(fields) {
		return 0, false
	}
	n, err := strconv.ParseInt(fields[field], 10, 64)
	return Size(n), err == nil
}
