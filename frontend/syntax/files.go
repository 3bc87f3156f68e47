package syntax

import (
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
)

// Files yields the files that the paths name, in the order given. A folder stands
// for the regular files beneath it, in sorted order, without hidden ones or matrices, and
// without following links to other folders. "-" is passed on. A path that cannot be read
// is yielded with an error, and the others still follow.
func Files(paths ...string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for _, path := range paths {
			var more bool
			switch info, err := os.Stat(path); {
			case path == "-":
				more = yield(path, nil)
			case err != nil || !info.IsDir():
				more = yield(path, err)
			default:
				more = walk(path, yield)
			}
			if !more {
				return
			}
		}
	}
}

// walk differs from filepath.WalkDir in entering a root that is a link, and in taking links to files.
func walk(folder string, yield func(string, error) bool) bool {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return yield(folder, err)
	}
	for _, entry := range entries {
		path, more := filepath.Join(folder, entry.Name()), true
		switch {
		case strings.HasPrefix(entry.Name(), "."), formula.IsMatrixFile(path) && !entry.IsDir():
		case entry.IsDir():
			more = walk(path, yield)
		default:
			if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
				more = yield(path, err)
			}
		}
		if !more {
			return false
		}
	}
	return true
}
