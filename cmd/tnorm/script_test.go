package main

import (
	"errors"
	"flag"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

var update = flag.Bool("update", false, "rewrite the files that scripts compare output with")

// TestMain puts this test binary on PATH as tnorm.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"tnorm": main})
}

// TestScripts runs testdata/script. There $ROOT is the repository, and two commands are added:
//
//	exits CODE PROGRAM ARGS...   runs the program, which must end with that exit code
//	need PROGRAM...              skips the script without the programs, or fails under `make test`
func TestScripts(t *testing.T) {
	root := testenv.Root(t)
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			env.Setenv("HOME", env.WorkDir)
			env.Values[testKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "need": need},
	})
}

func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARGS...")
	}
	code, err := exitCodeOf(ts.Exec(args[1], args[2:]...))
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("the exit code is %d, not %s", code, args[0])
	}
}

func exitCodeOf(err error) (int, error) {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode(), nil
	}
	return 0, err
}

func need(ts *testscript.TestScript, _ bool, programs []string) {
	for _, program := range programs {
		switch _, err := exec.LookPath(program); {
		case err == nil:
		case testenv.Required(program):
			ts.Fatalf("%s is not on PATH: `make tools` installs it", program)
		default:
			ts.Value(testKey{}).(testscript.T).Skip(program + " is not on PATH")
		}
	}
}

type testKey struct{}
