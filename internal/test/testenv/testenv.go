// Package testenv tells tests what the machine offers: outside programs and the corpus.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Required reports whether a missing program is a failure, as it is under
// `make test`. Yices never is: most systems have no package for it.
func Required(program string) bool {
	return os.Getenv("TNORM_REQUIRE_TOOLS") == "1" && program != "yices-smt2"
}

// Need returns the path of a program, which may go by other names too. Without
// it the test is skipped, or fails if the program is [Required].
func Need(t testing.TB, program string, otherNames ...string) string {
	t.Helper()
	for _, name := range append([]string{program}, otherNames...) {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if Required(program) {
		t.Fatalf("%s is not on PATH: `make tools` installs it", program)
	}
	t.Skipf("%s is not on PATH", program)
	return ""
}

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("the test does not run inside the module")
	return ""
}

// Corpus returns the folder of problems with known answers, ../shared/corpus
// from the module's root. Without it the test is skipped.
func Corpus(t testing.TB) string {
	t.Helper()
	dir := filepath.Join(Root(t), "..", "shared", "corpus")
	if _, err := os.Stat(filepath.Join(dir, "answers.tsv")); err != nil {
		t.Skipf("there is no corpus in %s", dir)
	}
	return dir
}
