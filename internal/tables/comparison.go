package tables

import (
	"fmt"
	"slices"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/display"
	"github.com/tnorm-solver/tnorm/internal/report"
	"github.com/tnorm-solver/tnorm/internal/sheet"
)

// Comparison gathers answers into a table with a row for each problem and a column for each logic.
type Comparison struct {
	// WithValuations puts the model or countermodel beside each verdict that has one.
	WithValuations bool

	logics   []formula.Logic
	rows     []comparisonRow
	last     *formula.Problem
	anyNamed bool
}

type comparisonRow struct {
	name     string
	problem  sheet.Cell
	verdicts []sheet.Cell // by column; shorter if later rows added logics
}

// Add enters a line's one answer. The lines of a problem must come one after the other.
func (c *Comparison) Add(line *report.Line) {
	if p := line.Problem; p != c.last {
		c.last, c.anyNamed = p, c.anyNamed || p.Name != ""
		cell := sheet.Cell{Kind: sheet.Formula, Text: display.Sequent(p)}
		if cell.Text == "" {
			cell = sheet.Cell{Text: fmt.Sprintf("%s:%d (%s)", p.File, p.Line, display.Size(p))}
		}
		c.rows = append(c.rows, comparisonRow{name: p.Name, problem: cell})
	}
	if !slices.Contains(c.logics, line.Logic) {
		c.logics = append(c.logics, line.Logic)
	}
	row := &c.rows[len(c.rows)-1]
	row.verdicts = c.padded(row.verdicts)
	row.verdicts[slices.Index(c.logics, line.Logic)] = c.verdict(line.Problem, line.Answers[0])
}

func (c *Comparison) padded(verdicts []sheet.Cell) []sheet.Cell {
	return append(verdicts, make([]sheet.Cell, len(c.logics)-len(verdicts))...)
}

func (c *Comparison) verdict(p *formula.Problem, a report.Answer) sheet.Cell {
	cell := sheet.Cell{Kind: sheet.No, Text: "no"}
	switch {
	case a.Err != nil:
		return sheet.Cell{Kind: sheet.Unsure, Text: "unknown"}
	case a.Holds:
		cell = sheet.Cell{Kind: sheet.Yes, Text: "yes"}
	}
	if c.WithValuations {
		cell.Note = display.Valuation(display.Atoms(p), a.Valuation)
	}
	return cell
}

// Tables returns the table, or none if nothing was added. A logic in which a problem was not asked has an empty cell.
func (c *Comparison) Tables() []*sheet.Table {
	if len(c.rows) == 0 {
		return nil
	}
	keys := func(name string, problem sheet.Cell) []sheet.Cell {
		if c.anyNamed {
			return []sheet.Cell{{Text: name}, problem}
		}
		return []sheet.Cell{problem}
	}
	table := &sheet.Table{Header: keys("name", sheet.Cell{Text: "formula"})}
	table.Keys = len(table.Header)
	for _, logic := range c.logics {
		table.Header = append(table.Header, sheet.Cell{Kind: sheet.Logic, Text: logic.String()})
	}
	for _, row := range c.rows {
		table.Rows = append(table.Rows, append(keys(row.name, row.problem), c.padded(row.verdicts)...))
	}
	return []*sheet.Table{table}
}
