package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tnorm-solver/tnorm/certificate"
	"github.com/tnorm-solver/tnorm/cmd/internal/answers"
	"github.com/tnorm-solver/tnorm/cmd/internal/console"
	"github.com/tnorm-solver/tnorm/cmd/internal/proofs"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/problem/verdict"
	"github.com/tnorm-solver/tnorm/internal/text/fixedwidth"
	"github.com/tnorm-solver/tnorm/internal/workers"
	"github.com/tnorm-solver/tnorm/proof"
)

func init() { register("verify", newVerifyCommand) }

// verifier is one run of the command verify.
type verifier struct {
	*app
	path     string
	question string // "" unless --ask is given
	trees    []*proof.Tree
	matched  []bool

	lastFault *certificate.Error // that has been reported
}

func newVerifyCommand(a *app) *cobra.Command {
	v := &verifier{app: a}
	cmd := &cobra.Command{
		Use:   "verify --proof FILE [file or folder]...",
		Short: "Check a saved certificate or DPLL tree against its problem",
		Long: `Verify checks what --certificate or explain --format json wrote, and tells the
two apart by their content. It runs none of the search.

For a certificate it trusts only the reader, the checker and the arithmetic. For a
tree it also trusts the translation into clauses, which the search shares: it
replays each step, checks that no case is missing, and evaluates the model.

A proof says which logic and question it is for. The file may hold several: then
each must prove one of the problems, and each problem must have one. Trees must
agree with --logic, @logic and --ask, where given. A certificate must answer the
question in each logic that is named, and its claims in others are passed over.
The exit code is 1 if any of that fails.`,
		Example: `  tnorm valid --certificate law.cert law.tn
  tnorm verify --proof law.cert law.tn
  tnorm explain -l product --format json law.tn > tree.json
  tnorm verify --proof tree.json law.tn`,
		RunE: func(cmd *cobra.Command, paths []string) error { return v.run(cmd.Context(), paths) },
	}
	a.addInputFlag(cmd)
	cmd.Flags().StringVar(&v.path, "proof", "", "the `file` with the certificate or tree, or - for standard input")
	addChoiceFlag(cmd, &v.question, "ask", "the question that the proof must answer", "sat", "valid", "bounds")
	cobra.CheckErr(cmd.MarkFlagRequired("proof"))
	return cmd
}

func (v *verifier) run(ctx context.Context, paths []string) error {
	if v.path == "-" && (slices.Contains(paths, "-") || len(paths)+len(v.inputs.Texts) == 0) {
		return errors.New("the proof and the problem cannot both come from standard input")
	}
	saved, err := proofs.Open(v.path)
	if errors.As(err, new(*proof.RejectedError)) {
		v.Failf(console.Wrong, "%v", err)
		return nil
	} else if err != nil {
		return err
	}
	defer saved.Close()
	if saved.Certificate != nil {
		return v.checkCertificate(ctx, paths, saved.Certificate)
	}
	v.trees, v.matched = saved.Trees, make([]bool, len(saved.Trees))
	err = v.eachJob(ctx, paths, func(j job) func() {
		if !j.isFirstLogic() {
			return nil
		}
		return v.work(ctx, j)
	})
	if i := slices.Index(v.matched, false); i >= 0 && err == nil && ctx.Err() == nil && v.Status() < console.Wrong && v.inputs.Shard == (workers.Shard{}) {
		v.Failf(console.Wrong, "%s: tree %d is for none of the problems given", v.path, i+1)
	}
	return err
}

// posedLogics returns nil for a problem that may be proved in any logic.
func (v *verifier) posedLogics(j job) []formula.Logic {
	if v.namesLogic(j.problem) || j.problem.Signed != nil {
		return j.logics
	}
	return nil
}

func (v *verifier) work(ctx context.Context, j job) (show func()) {
	own := proofs.About(j.problem, v.trees)
	errs := make([]error, len(own))
	for k, i := range own {
		ctx, release := v.limit(ctx, j.problem)
		errs[k] = proofs.Check(ctx, j.problem, v.posedLogics(j), v.question, v.trees[i])
		release()
	}
	return func() {
		if len(own) == 0 {
			v.show(j, &proof.Tree{}, &proof.RejectedError{Reason: "no tree in " + v.path + " was made for this problem"})
		}
		for k, i := range own {
			v.matched[i] = true
			v.show(j, v.trees[i], errs[k])
		}
	}
}

func (v *verifier) show(j job, t *proof.Tree, err error) {
	line := answers.PlaceIn(j.problem, t.Logic)
	line.String("question", t.Question)
	reason := ""
	if rejected, is := errors.AsType[*proof.RejectedError](err); is {
		reason = rejected.Reason
	} else if err == nil {
		line.Bool("verified", true)
		line.Bool("holds", t.Holds)
		if !v.json {
			v.Print(fmt.Sprintf("%s: %s: %s in %s, by a tree of %v\n", fixedwidth.Plain(j.place()), v.Style().Good("verified"), t.Verdict(), t.Logic, t.Size()))
		}
		j.logic, _ = formula.ParseLogic(t.Logic) // it has passed the check
		v.judgeExpectation(j, verdict.Question(t.Question), t.Holds)
	}
	v.report(j, line, reason, err)
}

// report ends the line of a proof that was verified, rejected for a reason, or else not checked.
func (v *verifier) report(j job, line *answers.Object, reason string, err error) {
	switch {
	case err == nil:
	case reason != "":
		line.Bool("verified", false)
		line.String("reason", reason)
		v.Failf(console.Wrong, "%s: rejected: %v", j.place(), err)
	default:
		line.Null("verified")
		line.String("unknown", string(formula.CauseOf(err)))
		v.Failf(console.StatusOf(err), "%s: not checked: %v", j.place(), inWords(err))
	}
	if v.json {
		v.PrintLine(line.Bytes())
	}
}

// inWords spares people Go's name for a time-out.
func inWords(err error) string {
	if cause := formula.CauseOf(err); cause == formula.Timeout {
		return string(cause)
	}
	return err.Error()
}
