package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tnorm-solver/tnorm/cmd/internal/tablefmt"
	"github.com/tnorm-solver/tnorm/cmd/internal/truthtable"
	"github.com/tnorm-solver/tnorm/formula"
)

func init() { register("table", newTableCommand) }

func newTableCommand(a *app) *cobra.Command {
	var options truthtable.TruthOptions
	out := tablefmt.Writer{Out: a, Format: "text"}
	cmd := &cobra.Command{
		Use:   "table [file or folder]...",
		Short: "Print the truth table of a small formula",
		Long: `Table gives the value of each premise and goal at every valuation of a finite
logic. An infinite logic is sampled on a grid, which proves nothing: ask valid for that.`,
		Example: `  tnorm table -l L3 -e 'a -> b'
  tnorm table --grid 3 -e 'a & b'
  tnorm table -l G3 --steps --format latex -e '--a -> a' > table.tex`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if options.Grid < 2 || options.Grid > formula.MaxValues {
				return fmt.Errorf("--grid takes a number from 2 to %d", formula.MaxValues)
			}
			out.Style = a.Style()
			defer out.Close()
			var truths []*truthtable.Truth
			return a.eachJob(cmd.Context(), paths, func(j job) func() {
				ctx, release := a.limit(cmd.Context())
				defer release()
				truth, err := truthtable.NewTruth(ctx, j.problem, j.logic, options)
				return func() {
					switch {
					case err != nil:
						a.fail(j, err)
					case a.json:
						a.PrintLine(truth.JSON())
					default:
						truths = append(truths, truth)
					}
					if j.isLastLogic() {
						out.Write(truthtable.SideBySide(truths)...)
						truths = nil
					}
				}
			})
		},
	}
	a.addInputFlag(cmd)
	addChoiceFlag(cmd, &out.Format, "format", "the table's format", tablefmt.Formats()...)
	cmd.Flags().IntVar(&options.Grid, "grid", 5, "sample an infinite logic at `n` evenly spaced values")
	cmd.Flags().BoolVar(&options.Steps, "steps", false, "give every subformula a column")
	return cmd
}
