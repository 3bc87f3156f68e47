package main

import (
	"github.com/spf13/cobra"

	"github.com/tnorm-solver/tnorm/cmd/internal/export"
	"github.com/tnorm-solver/tnorm/formula"
)

func init() { register("encode", newEncodeCommand) }

func newEncodeCommand(a *app) *cobra.Command {
	file := export.File{To: "smt2"}
	cmd := &cobra.Command{
		Use:   "encode [file or folder]...",
		Short: "Print a translation for another solver, or convert a file",
		Long: `Encode prints a problem in another language.

  smt2       an SMT-LIB 2 script; several are joined by (reset)
  tn         tnorm's own problem file, from any format that it reads
  clauses    the clause form of the engine dpll, for product, Gödel and Zadeh logic
  dimacs     Boolean clauses, for an mvl file or a finite logic
  intervals  the input of fuzzySAT and SATFuL
  lukasol    the input of lukasol

A script or a set of clauses is satisfiable if there is a model, for --ask sat,
or a countermodel, for --ask valid.`,
		Example: `  tnorm encode -l lukasiewicz --ask valid -e 'a -> a & a' | z3 -in
  tnorm encode --to tn problem.p > problem.tn
  tnorm encode --to dimacs --encoding regular puzzle.mvl | cadical`,
	}
	a.addInputFlag(cmd)
	asked := addAskFlag(cmd, formula.Sat)
	addChoiceFlag(cmd, &file.To, "to", "the language", export.Targets()...)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		file.Question, file.Encoding, file.Logics = asked(), a.engine.Encoding, a.logics
		a.defaultLogics = file.DefaultLogics()
		return a.eachJob(cmd.Context(), paths, func(j job) func() {
			if !file.NeedsEachLogic() && !j.isFirstLogic() {
				return nil
			}
			ctx, release := a.limit(cmd.Context())
			defer release()
			part, err := file.Translate(ctx, j.problem, j.logic)
			return func() {
				if err == nil {
					err = file.Append(a, part)
				}
				if err != nil {
					a.fail(j, err)
				}
			}
		})
	}
	return cmd
}
