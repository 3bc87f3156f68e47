package tablefmt

import (
	"encoding/csv"
	"slices"
	"strings"

	"github.com/tnorm-solver/tnorm/cmd/internal/console"
	"github.com/tnorm-solver/tnorm/internal/text/fixedwidth"
)

func (t *Table) text(style console.Style) string {
	lines := [][]Cell{t.Header}
	if t.Subheader != nil {
		lines = [][]Cell{withoutRepeats(t.Header), t.Subheader}
	}
	headerLines := len(lines)
	lines = append(lines, t.Rows...)
	widths := make([]int, len(t.Header))
	for _, cells := range lines {
		for i, cell := range cells {
			widths[i] = max(widths[i], fixedwidth.Width(cell.plain()))
		}
	}
	var out strings.Builder
	if t.Title != "" {
		out.WriteString(fixedwidth.Plain(t.Title) + "\n")
	}
	for n, cells := range lines {
		if n == headerLines {
			out.WriteString(style.Faint(t.rule(widths)) + "\n")
		}
		var line strings.Builder
		for i, cell := range cells {
			line.WriteString(t.before(i, "  ", style.Faint(" │ ")))
			text := cell.plain()
			line.WriteString(paint(style, cell.Kind, n < headerLines)(text))
			line.WriteString(strings.Repeat(" ", widths[i]-fixedwidth.Width(text)))
		}
		out.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	return out.String()
}

// withoutRepeats blanks each cell that equals the one before, so that one heading spans its columns.
func withoutRepeats(cells []Cell) []Cell {
	spans := slices.Clone(cells)
	for i := 1; i < len(cells); i++ {
		if cells[i] == cells[i-1] {
			spans[i] = Cell{}
		}
	}
	return spans
}

func (t *Table) rule(widths []int) string {
	var line strings.Builder
	for i, width := range widths {
		line.WriteString(t.before(i, "──", "─┼─") + strings.Repeat("─", width))
	}
	return line.String()
}

// before returns what stands before a column: nothing, the gap, or the divider after the keys.
func (t *Table) before(column int, gap, divider string) string {
	switch column {
	case 0:
		return ""
	case t.Keys:
		return divider
	}
	return gap
}

func paint(style console.Style, kind Kind, isHeader bool) func(string) string {
	switch {
	case isHeader:
		return style.Bold
	case kind == Yes:
		return style.Good
	case kind == No:
		return style.Bad
	case kind == Unsure:
		return style.Unsure
	}
	return func(text string) string { return text }
}

func (t *Table) csv() string {
	var records [][]string
	for _, cells := range append([][]Cell{t.flatHeader()}, t.Rows...) {
		record := make([]string, len(cells))
		for i, cell := range cells {
			// A spreadsheet would compute a field that begins like this.
			if strings.IndexAny(strings.TrimSpace(cell.Text), "=+-@") == 0 {
				cell.Text = "(" + cell.Text + ")"
			}
			record[i] = cell.plain()
		}
		records = append(records, record)
	}
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(records) // a Builder never fails
	return out.String()
}

func (t *Table) markdown() string {
	var out strings.Builder
	if t.Title != "" {
		out.WriteString("### " + EscapeMarkdown(t.Title) + "\n\n")
	}
	for n, cells := range append([][]Cell{t.flatHeader()}, t.Rows...) {
		for _, cell := range cells {
			out.WriteString("| " + cell.markdown() + " ")
		}
		out.WriteString("|\n")
		if n == 0 {
			out.WriteString(strings.Repeat("| --- ", len(cells)) + "|\n")
		}
	}
	return out.String()
}

func (c Cell) markdown() string {
	text := EscapeMarkdown(c.Text)
	if c.Kind == Formula && c.Text != "" && !strings.ContainsAny(c.Text, "`\\") {
		text = "`" + strings.ReplaceAll(fixedwidth.Plain(c.Text), "|", `\|`) + "`"
	}
	if c.Note != "" {
		text += " (" + EscapeMarkdown(c.Note) + ")"
	}
	return text
}

// EscapeMarkdown returns a user's text as one line that Markdown shows as it is.
func EscapeMarkdown(text string) string {
	var out strings.Builder
	for _, r := range fixedwidth.Plain(text) {
		if strings.ContainsRune("\\`*_[<|&~$#", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}
