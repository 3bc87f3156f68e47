package external

import (
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/verdict"
)

var (
	// wreckage matches what the runtimes of Python, Java, Go, Rust, C++ and OCaml, and shells, print when a program dies.
	wreckage = lazily(`(?im)^(Traceback \(most recent|Exception in thread|panic: |terminate called|Fatal error)|panicked at|segmentation fault|core dumped`)
	// complaint matches the words of a program that gives up with a message.
	complaint = lazily(`(?i)error\b|exception\b|\b(usage|failed|failure|abort(ed)?|fatal|cannot|could not|unable|not found|no such)\b`)
)

// crashed reports whether the program ended by no choice of its own, or with an error. An exit code
// alone does not tell, since solvers give their verdicts all sorts, 10 and 20 above all.
func (o output) crashed() bool {
	const shellsOwn = 126 // from here on: not run, or killed by a signal
	code := o.state.ExitCode()
	return code < 0 || code >= shellsOwn || wreckage().MatchString(o.text) ||
		code != 0 && code != 10 && code != 20 && complaint().MatchString(o.text)
}

// crash returns the error for a program that has crashed. Its last words are no verdict,
// whatever is in them, but a line before them that has a verdict and nothing else is one.
func (v verdicts) crash(o output, q formula.Question) error {
	err := verdict.None(formula.SolverFailed, "the external solver crashed (%s)", o)
	before := o.text
	if wreck := wreckage().FindStringIndex(before); wreck != nil {
		before = before[:strings.LastIndexByte(before[:wreck[0]], '\n')+1]
	}
	said := v.bareLines(before)
	if holds, unclear := v.read(output{said, o.state}); said != "" && unclear == nil {
		return &verdict.LapseError{Found: holds == (q == formula.Sat), Err: err}
	}
	return err
}
