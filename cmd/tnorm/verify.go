package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tnorm-solver/tnorm/cmd/internal/answers"
	"github.com/tnorm-solver/tnorm/cmd/internal/console"
	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/text/fixedwidth"
	"github.com/tnorm-solver/tnorm/internal/workers"
	"github.com/tnorm-solver/tnorm/proof"
)

func init() { register("verify", newVerifyCommand) }

// verifier is one run of the command verify.
type verifier struct {
	*app
	path string
	// question is "" unless --ask is given.
	question string
	trees    []*proof.Tree
	matched  []bool
}

func newVerifyCommand(a *app) *cobra.Command {
	v := &verifier{app: a}
	cmd := &cobra.Command{
		Use:   "verify --proof TREE.json [file or folder]...",
		Short: "Check a saved DPLL tree against its problem",
		Long: `Verify checks a tree that explain --format json wrote. It derives the clause form
from the problem, replays each step exactly, checks that no case of a split is
missing, and evaluates the model. It runs none of the code that made the tree.

The tree says which logic and question it is for; --logic, @logic and --ask, where
given, must agree. The file may hold several trees: then each must prove one of
the problems, and each problem must have one. The exit code is 1 if that fails.`,
		Example: `  tnorm explain -l product --format json law.tn > tree.json
  tnorm verify --proof tree.json law.tn`,
		RunE: func(cmd *cobra.Command, paths []string) error { return v.run(cmd.Context(), paths) },
	}
	a.addInputFlag(cmd)
	cmd.Flags().StringVar(&v.path, "proof", "", "the `file` with the tree, or - for standard input")
	addChoiceFlag(cmd, &v.question, "ask", "the question that the tree must answer", "sat", "valid")
	cobra.CheckErr(cmd.MarkFlagRequired("proof"))
	return cmd
}

func (v *verifier) run(ctx context.Context, paths []string) error {
	if v.path == "-" && (slices.Contains(paths, "-") || len(paths)+len(v.inputs.Texts) == 0) {
		return errors.New("the proof and the problem cannot both come from standard input")
	}
	var rejected *proof.RejectedError
	if err := v.readTrees(); errors.As(err, &rejected) {
		v.Failf(console.Wrong, "%s: %v", v.path, err)
		return nil
	} else if err != nil {
		return err
	}
	err := v.eachJob(ctx, paths, func(j job) func() {
		if !j.isFirstLogic() {
			return nil
		}
		return v.work(ctx, j)
	})
	if i := slices.Index(v.matched, false); i >= 0 && err == nil && ctx.Err() == nil && v.Status() < console.Wrong && !v.isSharded() {
		v.Failf(console.Wrong, "%s: tree %d is for none of the problems given", v.path, i+1)
	}
	return err
}

func (v *verifier) isSharded() bool { return v.inputs.Shard != (workers.Shard{}) }

func (v *verifier) readTrees() (err error) {
	file := os.Stdin
	if v.path != "-" {
		if file, err = os.Open(v.path); err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
	}
	v.trees, err = proof.Read(file)
	if rejected := new(*proof.RejectedError); err != nil && !errors.As(err, rejected) {
		return fmt.Errorf("%s: %w", v.path, err)
	}
	v.matched = make([]bool, len(v.trees))
	return err
}

func (v *verifier) work(ctx context.Context, j job) (show func()) {
	own := v.treesFor(j.problem)
	errs := make([]error, len(own))
	for k, i := range own {
		errs[k] = v.check(ctx, j, v.trees[i])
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

// treesFor returns the indices of the trees that claim to be about p.
func (v *verifier) treesFor(p *formula.Problem) []int {
	if len(v.trees) == 1 {
		return []int{0}
	}
	var texts []string
	for _, f := range p.Formulas() {
		texts = append(texts, p.Graph.Format(f))
	}
	var own []int
	for i, t := range v.trees {
		if slices.Equal(t.Premises, texts[:len(p.Premises)]) && slices.Equal(t.Goals, texts[len(p.Premises):]) {
			own = append(own, i)
		}
	}
	return own
}

func (v *verifier) check(ctx context.Context, j job, t *proof.Tree) error {
	logic, err := formula.ParseLogic(t.Logic)
	named := len(v.logics) > 0 || len(j.problem.Logics) > 0 || j.problem.Signed != nil
	if err != nil || named && !slices.Contains(j.logics, logic) {
		return &proof.RejectedError{Reason: fmt.Sprintf("the tree is for the logic %.40q, in which this problem is not posed; --logic overrides a problem's own", t.Logic)}
	}
	question := formula.Valid
	if cmp.Or(v.question, t.Question) == "sat" {
		question = formula.Sat
	}
	ctx, release := v.limit(ctx)
	defer release()
	return frontend.Verify(ctx, j.problem, logic, question, t)
}

func (v *verifier) show(j job, t *proof.Tree, err error) {
	line := answers.PlaceIn(j.problem, t.Logic)
	line.String("question", t.Question)
	var rejected *proof.RejectedError
	switch {
	case err == nil:
		line.Bool("verified", true)
		line.Bool("holds", t.Holds)
		if !v.json {
			v.Print(fmt.Sprintf("%s: %s: %s in %s, by a tree of %v\n", fixedwidth.Plain(j.place()), v.Style().Good("verified"), t.Verdict(), t.Logic, t.Size()))
		}
		v.judgeExpectations(j, &t.Claim)
	case errors.As(err, &rejected):
		line.Bool("verified", false)
		line.String("reason", rejected.Reason)
		v.Failf(console.Wrong, "%s: rejected: %v", j.place(), err)
	default:
		line.Null("verified")
		line.String("unknown", string(formula.CauseOf(err)))
		v.Failf(console.StatusOf(err), "%s: not checked: %v", j.place(), err)
	}
	if v.json {
		v.PrintLine(line.Bytes())
	}
}
