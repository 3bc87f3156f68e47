package bench

import (
	"context"
	"fmt"
	"os/exec"
	"slices"

	"github.com/tnorm-solver/tnorm/cmd/internal/export"
	"github.com/tnorm-solver/tnorm/cmd/internal/export/milp"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/outside/subprocess"
	"github.com/tnorm-solver/tnorm/internal/problem/verdict"
)

// mixedInteger is the encoding of a mixed-integer program, whose answers are not exact.
const mixedInteger = "lp"

// filePeer is a solver that is no engine of tnorm. It runs with its own defaults, on a file of `tnorm encode`.
type filePeer struct {
	name, format string
	arguments    func(path string, files *subprocess.Scratch) []string
	read         func(output []byte) (optimum float64, satisfiable, ok bool)
}

func filePeers() []filePeer {
	return []filePeer{
		{"cadical", "dimacs", func(path string, _ *subprocess.Scratch) []string { return []string{"-q", "-n", path} }, readSATAnswer},
		{"cbc", mixedInteger, func(path string, _ *subprocess.Scratch) []string { return []string{path, "solve"} }, milp.Cbc.Read},
		{"highs", mixedInteger, func(path string, files *subprocess.Scratch) []string {
			// It would leave its log in the user's folder.
			return []string{"--options_file", files.Write("options.txt", []byte("log_file = "+path+".log\n")), path}
		}, milp.HiGHS.Read},
	}
}

// FilePeers returns the names that --engines takes in bench alone.
func FilePeers() (names []string) {
	for _, p := range filePeers() {
		names = append(names, p.name)
	}
	return names
}

func filePeerNamed(name string) *filePeer {
	if i := slices.Index(FilePeers(), name); i >= 0 {
		return &filePeers()[i]
	}
	return nil
}

func (p *filePeer) available(mode Mode) error {
	if mode == InProcess {
		return fmt.Errorf("%s can only be timed as a whole process: use --mode process", p.name)
	}
	if _, err := exec.LookPath(p.name); err != nil {
		return fmt.Errorf("%s is not on PATH: install it, or leave it out of --engines", p.name)
	}
	return nil
}

func readSATAnswer(output []byte) (_ float64, satisfiable, ok bool) {
	status := firstLine(output)
	return 0, status == "s SATISFIABLE", status == "s SATISFIABLE" || status == "s UNSATISFIABLE"
}

// outcome is what a peer made of one file.
type outcome struct {
	optimum     float64
	satisfiable bool
}

// trial writes the files beforehand. The two bounds take a file each, and their times add up.
func (p *filePeer) trial(ctx context.Context, t *Task, files *subprocess.Scratch) (trial, error) {
	bounds := []string{""}
	if t.Question == askBounds {
		if p.format != mixedInteger {
			return nil, verdict.None(formula.Unsupported, "a SAT solver does not find bounds")
		}
		bounds = []string{milp.Lower, milp.Upper}
	}
	outcomes, runs := make([]outcome, len(bounds)), make([]trial, len(bounds))
	for i, bound := range bounds {
		part, err := (&export.File{To: p.format, Question: t.question(), Bound: bound}).Translate(ctx, t.problem, t.logic)
		if err != nil {
			return nil, verdict.None(formula.Unsupported, "%v", err)
		}
		command := append([]string{p.name}, p.arguments(files.Write("problem"+bound+"."+p.format, part.Text()), files)...)
		runs[i] = processTrial(command, "", func(out subprocess.Output, _ *Record) error {
			var ok bool
			if outcomes[i].optimum, outcomes[i].satisfiable, ok = p.read(out.Stdout); !ok {
				return noAnswer(out)
			}
			return nil
		})
	}
	return func(ctx context.Context, record *Record) error {
		for _, run := range runs {
			var one Record
			err := run(ctx, &one)
			if record.Seconds, record.Memory = record.Seconds+one.Seconds, max(record.Memory, one.Memory); err != nil {
				return err
			}
		}
		record.Answer = answerOf(t, outcomes)
		return nil
	}, nil
}

func answerOf(t *Task, outcomes []outcome) string {
	if q := t.question(); t.Question != askBounds {
		return verdict.Word(q, outcomes[0].satisfiable == (q == formula.Sat))
	}
	end := func(o outcome) string { return fmt.Sprintf("%s%.6f", roughly, min(1, max(0, o.optimum))) }
	return verdict.Interval(outcomes[0].satisfiable && outcomes[1].satisfiable, end(outcomes[0]), end(outcomes[1]), true, true)
}
