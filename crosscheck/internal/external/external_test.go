//go:build unix

package external

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
)

// ask runs a shell script as the solver, with the problem's file as $1.
func ask(ctx context.Context, t *testing.T, script string, o Options, q formula.Question) (bool, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "my solver.sh")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	o.Command = "sh '" + path + "' {file} '$HOME;'"
	solver, err := New(o)
	if err != nil {
		t.Fatal(err)
	}
	p, err := syntax.Parse("@expect sat\na & b")
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Decide(ctx, p, formula.Product, q)
	return result.Holds, err
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		script   string
		options  Options
		question formula.Question
		holds    bool
		cause    formula.Cause
	}{
		{script: "echo SATISFIABLE; exit 10", holds: true},
		{script: "echo unsat >&2"},
		{script: "echo The formula is not satisfiable."},
		{script: "echo not a tautology", question: formula.Valid},
		{script: "echo valid", question: formula.Valid, holds: true},
		{script: "echo UNSAT", options: Options{Sat: "SAT", Unsat: "UNSAT"}},
		{script: `printf 'x\r\n1\r\n'`, options: Options{Sat: "^1$", Unsat: "^0$"}, holds: true},
		{script: `test "$2" = '$HOME;' && test "$(cat "$1")" = 'a & b' && echo sat`, holds: true},
		{script: "sleep 600 & echo sat", holds: true},
		{script: "echo unknown", cause: formula.SolverGaveUp},
		{script: "echo unknown option; exit 2", cause: formula.SolverFailed},
		{script: "echo sat; echo unsat", cause: formula.SolverFailed},
		{script: "echo sat; kill -KILL $$", cause: formula.SolverFailed},
		{script: "true", cause: formula.SolverFailed},
		{script: "yes sat", cause: formula.SolverFailed},
	} {
		if holds, err := ask(t.Context(), t, c.script, c.options, c.question); holds != c.holds || formula.CauseOf(err) != c.cause {
			t.Errorf("%s: %v, error %v", c.script, holds, err)
		}
	}
}

func TestTimeoutLeavesNoFile(t *testing.T) {
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := ask(ctx, t, "sleep 600; echo sat", Options{}, formula.Sat); formula.CauseOf(err) != formula.Timeout {
		t.Errorf("error %v", err)
	}
	if left, err := os.ReadDir(scratch); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v (error: %v)", left, err)
	}
}

func TestProdfsatIsGivenOnlyItsOwnLanguage(t *testing.T) {
	for text, plain := range map[string]bool{
		"a^2 & -b -> (0 < a) || a = 1, b <-> a && b": true,
		"a |- b": false, "(a & b)^2": false, "a < 1/2": false, "a <= b": false, "delta(a)": false, "a + b": false,
	} {
		p, err := syntax.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		var written strings.Builder
		if err := prodfsat.Write(&written, p, formula.Product, formula.Sat); (err == nil) != plain || strings.Contains(written.String(), "@") {
			t.Errorf("%s is written as %q (error: %v)", text, written.String(), err)
		}
	}
}
