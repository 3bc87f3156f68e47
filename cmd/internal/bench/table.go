package bench

import (
	"math"
	"strconv"
	"strings"

	"github.com/tnorm-solver/tnorm/cmd/internal/tablefmt"
	"github.com/tnorm-solver/tnorm/internal/text/fixedwidth"
)

// table is rows of cells under a header. The first `labels` columns are text, the rest numbers.
type table struct {
	title  string
	labels int
	rows   [][]string
	notes  []string
}

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

func (t *table) text() string {
	widths := make([]int, len(t.rows[0]))
	for _, row := range t.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], fixedwidth.Width(fixedwidth.Plain(cell)))
		}
	}
	lines := []string{fixedwidth.Plain(t.title)}
	for _, row := range t.rows {
		var line string
		for i, cell := range row {
			if cell = fixedwidth.Plain(cell); i < t.labels {
				line += "  " + fixedwidth.Pad(cell, widths[i])
			} else {
				line += strings.Repeat(" ", 2+widths[i]-fixedwidth.Width(cell)) + cell
			}
		}
		lines = append(lines, strings.TrimRight(line, " "))
	}
	for _, note := range t.notes {
		lines = append(lines, fixedwidth.Plain(note))
	}
	return strings.Join(lines, "\n") + "\n"
}

func (t *table) markdown() string {
	var text strings.Builder
	text.WriteString(tablefmt.EscapeMarkdown(t.title) + "\n\n")
	for i, row := range t.rows {
		for _, cell := range row {
			text.WriteString("| " + tablefmt.EscapeMarkdown(cell) + " ")
		}
		text.WriteString("|\n")
		if i == 0 {
			text.WriteString(strings.Repeat("| --- ", t.labels) + strings.Repeat("| ---: ", len(row)-t.labels) + "|\n")
		}
	}
	for _, note := range t.notes {
		text.WriteString("\n" + tablefmt.EscapeMarkdown(note) + "\n")
	}
	return text.String()
}

// significant writes three significant digits, or all the digits of a larger whole part.
func significant(x float64) string {
	if x <= 0 {
		return "0"
	}
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x*1.0005)))), 64)
}

func times(ratio float64) string { return significant(ratio) + "×" }

func megabytes(bytes int64) string { return strconv.FormatInt((bytes+500_000)/1_000_000, 10) }
