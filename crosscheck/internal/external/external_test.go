//go:build unix

package external

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
	"github.com/tnorm-solver/tnorm/internal/problem/verdict"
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
		{script: "echo fuzzy-sat 1.0, reading /opt/sat/x.cfg; echo unsat"},
		{script: "echo The formula is not satisfiable.; exit 1"},
		{script: "echo could not remove a file >&2; echo sat; exit 10", holds: true},
		{script: "echo time-out", cause: formula.SolverGaveUp},
		{script: "echo see unsat.log", cause: formula.SolverFailed},
		{script: "echo Checking if it is satisfiable; echo UNSAT"},
		{script: "echo 3 unsat branches; echo Result: sat", holds: true},
		{script: "echo A SAT solver, v1; echo The formula is not satisfiable"},
		{script: "echo A SAT solver, v1; exit 1", cause: formula.SolverFailed},
		{script: "echo usage: solve sat FILE", cause: formula.SolverFailed},
		{script: "echo Is it sat; echo unknown", cause: formula.SolverGaveUp},
		{script: "echo Satisfiable: False"},
		{script: "echo valid? no", question: formula.Valid},
		{script: `echo '{"sat":false}'`},
		{script: `echo '{"sat":true}'`, holds: true},
		{script: `echo '{"sat":null,"unknown":"timeout"}'`, cause: formula.SolverGaveUp},
		{script: `printf '\033[1;32mSAT\033[0m\n'`, holds: true},
		{script: `echo "It isn't satisfiable"`},
		{script: `echo "It isn't a tautology"`, question: formula.Valid},
		{script: "echo looking for a sat branch; echo '   UNSAT'"},
		{script: "echo 'Error: the sat back end is missing'", cause: formula.SolverFailed},
		{script: "echo 'solve: warning: no sat cache' >&2; echo The formula is not satisfiable"},
		{script: "true", cause: formula.SolverFailed},
		{script: "yes sat", cause: formula.SolverFailed},
	} {
		if holds, err := ask(t.Context(), t, c.script, c.options, c.question); holds != c.holds || formula.CauseOf(err) != c.cause {
			t.Errorf("%s: %v, error %v", c.script, holds, err)
		}
	}
}

func TestACrashIsNoVerdictAndTakesNoneBack(t *testing.T) {
	const traceback = `printf 'Traceback (most recent call last):
  File "/opt/fuzzy-sat/solve.py", line 3
    if sat:
KeyError: 1'`
	for script, want := range map[string]string{
		traceback + " >&2; exit 1": "",
		traceback:                  "",
		`echo 'Exception in thread "main" Oops: no sat solver' >&2; exit 1`: "",
		"echo 'usage: solve sat FILE'; exit 2":                              "",
		"echo 'error: the sat back end is missing' >&2; exit 1":             "",
		"echo checking sat; exit 139":                                       "",
		"echo panic: oops; echo sat; exit 2":                                "",
		"echo sat; echo unsat; kill -KILL $$":                               "",
		"echo is it sat; exit 124":                                          "",
		"echo unknown option --sat; exit 2":                                 "",
		"echo assertion sat == 1 violated; exit 3":                          "",
		"echo sat; exit 124":                                                "sat",
		"echo sat; kill -KILL $$":                                           "sat",
		"echo 's UNSATISFIABLE'; exit 134":                                  "unsat",
		"echo 'Result: unsat.'; " + traceback + " >&2; exit 1":              "unsat",
	} {
		for _, o := range []Options{{}, {Sat: "(?i)sat(isfiable)?", Unsat: "(?i)unsat(isfiable)?"}} {
			_, err := ask(t.Context(), t, script, o, formula.Sat)
			got := ""
			if lapse, ok := errors.AsType[*verdict.LapseError](err); ok {
				got = verdict.Word(formula.Sat, lapse.Found)
			}
			if formula.CauseOf(err) != formula.SolverFailed || got != want {
				t.Errorf("%s: the verdict %q, error %v", script, got, err)
			}
		}
	}
}

func TestAVerdictOutlastsATimeout(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	said := filepath.Join(t.TempDir(), "said")
	go func() {
		for ; ctx.Err() == nil; time.Sleep(10 * time.Millisecond) {
			if _, err := os.Stat(said); err == nil {
				cancel()
			}
		}
	}()
	// The comments fill the pipe, so the verdict has been read once they are written.
	_, err := ask(ctx, t, "echo sat; yes c | head -c 200000; touch '"+said+"'; sleep 600", Options{}, formula.Sat)
	if lapse, ok := errors.AsType[*verdict.LapseError](err); !ok || !lapse.Found || !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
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
