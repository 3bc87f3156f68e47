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
	complaint = lazily(`(?i)error\b|exception\b|\b(usage|failed|failure|abort(ed)?|fatal|cannot|can't|could not|unable|not found|no such|assert(ion)?|` +
		`denied|undefined|unexpected|unrecogni[sz]ed|(unknown|invalid|illegal) (option|argument|flag|syntax)|out of memory|killed|died|overflow)\b`)
)

// crashed reports whether the program ended by no choice of its own, or with an error. An exit code
// alone does not tell, since solvers give their verdicts all sorts, 10 and 20 above all.
func (o output) crashed() bool {
	const shellsOwn = 124 // from here on: stopped by timeout(1), not run, or killed by a signal
	code := o.state.ExitCode()
	return code < 0 || code >= shellsOwn || wreckage().MatchString(o.text) ||
		code != 0 && code != 10 && code != 20 && complaint().MatchString(o.text)
}

// cutShort returns the error for a program that has crashed, or was stopped, because of err. Its last words
// are no verdict, whatever is in them, but a line before them that has a verdict and nothing else is one.
func (v verdicts) cutShort(o output, q formula.Question, err error) error {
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
