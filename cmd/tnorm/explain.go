package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/text/fixedwidth"
	"github.com/tnorm-solver/tnorm/proof"
)

func init() { register("explain", newExplainCommand) }

// explainer is one run of the command explain.
type explainer struct {
	*app
	format   string
	fold     proof.Fold
	full     bool
	question formula.Question
	printed  int
}

// explanation is a tree, or an evaluation in a logic without trees.
type explanation interface {
	WriteText(io.Writer, proof.Fold) error
	WriteDOT(io.Writer, proof.Fold) error
	WriteLaTeX(io.Writer, proof.Fold) error
	WriteJSON(io.Writer) error
}

func newExplainCommand(a *app) *cobra.Command {
	e := &explainer{app: a}
	cmd := &cobra.Command{
		Use:   "explain [file or folder]...",
		Short: "Show the DPLL tree behind an answer, rule by rule",
		Long: `Explain runs the published DPLL procedure of product, Gödel or Zadeh's logic, and
shows the clause form and the tree: each step with its rule, the contradiction
that closes a branch, and the model of an open one. Łukasiewicz logic has no such
calculus, so there it shows the SMT encoding and the value of each subformula.

A large tree is folded, with notes of what is left out. JSON is always whole, and
is what verify reads. Gödel logic has the encodings linear and equivalent.`,
		Example: `  tnorm explain -l godel -e '(a -> b) || (b -> a)'
  tnorm explain -l product --ask sat -e 'a & a = 1/2'
  tnorm explain -l godel --format dot -e '--a -> a' | dot -Tpdf -o tree.pdf
  tnorm explain -l product --format json law.tn > tree.json`,
	}
	a.addInputFlag(cmd)
	asked := addAskFlag(cmd, formula.Valid)
	addChoiceFlag(cmd, &e.format, "format", "the output, text by default", "text", "json", "dot", "latex")
	cmd.Flags().BoolVar(&a.engine.BasicRules, "basic-rules", false, "use only the paper's basic rules")
	cmd.Flags().IntVar(&a.engine.MaxSteps, "max-steps", 0, "give up on a question after `n` rule applications")
	cmd.Flags().IntVar(&e.fold.Steps, "show", 0, "fold the tree down to about `n` steps")
	cmd.Flags().BoolVar(&e.full, "full", false, "do not fold the tree")
	cmd.MarkFlagsMutuallyExclusive("show", "full")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		e.question = asked()
		return e.run(cmd.Context(), paths)
	}
	return cmd
}

func (e *explainer) run(ctx context.Context, paths []string) error {
	switch {
	case e.fold.Steps < 0 || e.engine.MaxSteps < 0:
		return errors.New("--show and --max-steps cannot be negative")
	case e.json && cmp.Or(e.format, "json") != "json":
		return fmt.Errorf("--json and --format %s ask for different output", e.format)
	case e.json:
		e.format = "json"
	}
	if e.full {
		e.fold.Steps = math.MaxInt
	}
	err := e.eachJob(ctx, paths, func(j job) func() { return e.work(ctx, j) })
	if e.format == "latex" && e.printed > 0 {
		e.Print(endDocument)
	}
	return err
}

func (e *explainer) work(ctx context.Context, j job) (show func()) {
	if byDefault := len(e.logics) == 0 && len(j.problem.Logics) == 0 && len(j.logics) > 1; byDefault && e.format == "json" && !frontend.HasCalculus(j.logic) {
		return func() { e.Notef("%s: %v has no DPLL calculus, and so no tree to save", j.place(), j.logic) }
	}
	ctx, release := e.limit(ctx)
	defer release()
	var text strings.Builder
	result, claim, err := e.explain(ctx, j)
	if err == nil {
		err = e.render(&text, result)
	}
	if err != nil {
		return func() { e.fail(j, err) }
	}
	return func() {
		e.append(j, text.String())
		e.judgeExpectations(j, claim)
	}
}

// judgeExpectations holds the problem's @expect to an answer.
func (a *app) judgeExpectations(j job, claim *proof.Claim) {
	for _, expected := range j.problem.Expect {
		if expected.Question.String() == claim.Question && expected.Holds != claim.Holds {
			a.failExpectation(j, claim.Logic, expected)
		}
	}
}

func (e *explainer) explain(ctx context.Context, j job) (explanation, *proof.Claim, error) {
	options := e.engine
	if !frontend.HasCalculus(j.logic) {
		if options.Engine == "dpll" {
			options.Engine, options.Encoding = "auto", ""
		}
		evaluation, err := frontend.ExplainByValues(ctx, j.problem, j.logic, e.question, options)
		if err != nil {
			return nil, nil, err
		}
		return evaluation, &evaluation.Claim, nil
	}
	if options.Engine != "auto" && options.Engine != "dpll" {
		return nil, nil, fmt.Errorf("only the engine dpll makes trees, not %s", options.Engine)
	}
	tree, err := frontend.Explain(ctx, j.problem, j.logic, e.question, options)
	if err != nil {
		return nil, nil, err
	}
	return tree, &tree.Claim, nil
}

func (e *explainer) render(w io.Writer, result explanation) error {
	switch e.format {
	case "json":
		return result.WriteJSON(w)
	case "dot":
		return result.WriteDOT(w, e.fold)
	case "latex":
		return result.WriteLaTeX(w, e.fold)
	}
	return result.WriteText(w, e.fold)
}

const (
	beginDocument = "\\begin{document}\n"
	endDocument   = "\\end{document}\n"
)

// append prints an explanation after the others. In LaTeX they share one document.
func (e *explainer) append(j job, text string) {
	switch e.format {
	case "latex":
		if text = strings.TrimSuffix(text, endDocument); e.printed > 0 {
			_, text, _ = strings.Cut(text, beginDocument)
		}
	case "", "text":
		if j.problem.Name != "" {
			text = e.Style().Bold(fixedwidth.Plain(j.problem.Name)) + "\n" + text
		}
		if e.printed > 0 {
			text = "\n" + strings.Repeat("─", 40) + "\n\n" + text
		}
	}
	e.Print(text)
	e.printed++
}
