package syntax

import (
	"context"
	"slices"
	"strings"
	"unicode"
)

// A caption is a line of title or header above the rows of a table.

// dropCaption empties a line of title or header. Anything else above the first row is left to be read, or refused.
func (t *table) dropCaption(all []cell) *Error {
	cells := filled(all)
	lacksBounds := len(cells) == 1 && len(all) > 2 && cells[0] == all[2]
	if lacksBounds || t.isComment(cells) || !t.isCaption(cells) {
		return t.tidyRow(all)
	}
	if len(all) > 3 && isIndexHeading(all[0].in(t.text)) && columnOf(all[1].in(t.text)) == 0 {
		t.numbered, cells = true, filled(all[1:])
	}
	for i, c := range cells {
		if column := columnOf(c.in(t.text)); len(cells) >= 3 && column >= 0 && column != i {
			return t.src.errorAt(c.start, "%s is column %d here, but the columns must be low, high and formula, in that order; move them", quote(c.in(t.text)), i+1)
		}
	}
	t.blank(all[0].start, all[len(all)-1].after)
	return nil
}

// isCaption accepts cells that cannot be a row with a mistake in it, or a formula that has lost its bounds.
func (t *table) isCaption(cells []cell) bool {
	if len(cells) == 0 || len(cells) > 1 && cells[0].in(t.text) == cells[1].in(t.text) {
		return false
	}
	if first := cells[0].in(t.text); len(cells) == 1 && isLetterName(first) || len(cells) > 1 && !strings.ContainsFunc(first, unicode.IsLetter) {
		return false
	}
	return !slices.ContainsFunc(cells, func(c cell) bool {
		content := c.in(t.text)
		name, _, called := strings.Cut(content, "(")
		first := lexer{text: content}
		first.scan(0)
		return isValue(content) || first.kind == tokenConstant || len(cells) > 1 && startsNumber(content, 0) || called && functionOp(name) != 0 ||
			columnOf(content) < 0 && isCompound(t.ctx, content)
	})
}

// isIndexHeading accepts what pandas, R and people write above a column that numbers the rows.
func isIndexHeading(heading string) bool {
	return slices.Contains([]string{"", "id", "index", "no", "nr", "row"}, strings.TrimSuffix(strings.ToLower(heading), "."))
}

// columnOf returns the place of the column that a header's cell names, or -1.
func columnOf(heading string) int {
	words := strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.IndexFunc([][]string{
		{"low", "lower", "lo", "lb", "min", "minimum", "lowerbound"}, {"high", "upper", "hi", "ub", "max", "maximum", "upperbound"}, {"formula", "form", "clause"},
	}, func(names []string) bool { return len(words) > 0 && slices.Contains(names, words[0]) })
}

// headerSeparator returns the separator of a line that names the three columns, in any order, above a row or nothing; else 0.
func headerSeparator(text string, offset int) byte {
	end := lineEnd(text, offset)
	if end-offset > longestSuspect {
		return 0
	}
	for _, separator := range []byte(separators) {
		if strings.Count(text[offset:end], string(separator)) < 2 {
			continue
		}
		var named [3]bool
		for _, c := range splitRow(text[:end], offset, separator, nil) {
			if column := columnOf(c.in(text)); column >= 0 {
				named[column] = true
			}
		}
		isNumber := func(c cell) bool { return isNumeric(c.in(text)) }
		if named == [3]bool{true, true, true} && (end+1 >= len(text) && !strings.Contains(text[offset:end], ", ") ||
			end < len(text) && slices.ContainsFunc(splitRow(text, end+1, separator, nil), isNumber)) {
			return separator
		}
	}
	return 0
}

// isCommaTable tells a table, whose first row is at that offset, from a problem file that lists two constants there.
func isCommaTable(ctx context.Context, s *source, first int) bool {
	t := table{ctx: ctx, src: s, text: s.text, separator: ','}
	var cells []cell
	likely, next := false, 0
	for offset, line := range s.lines() {
		if offset < next || isEmptyRow(line) || line[0] == '#' && rowSeparator(line) == 0 {
			continue
		}
		cells = splitRow(s.text, offset, ',', cells[:0])
		next = cells[len(cells)-1].after
		_, isQuoted := quotedLine(line)
		switch cells = filled(cells); {
		case line[0] == '@' || strings.Contains(line, "|-") || strings.Contains(line, "|=") || strings.ContainsAny(line, "⊢⊨"):
			return false
		case offset < first:
			if !t.isCaption(cells) {
				return false
			}
		case isQuoted || len(cells) >= 3 && (cells[0].quoted || cells[2].quoted || cells[1].start == cells[0].after+1):
			likely = true // people put a space after a comma
		case len(cells) == 3:
			likely = likely || strings.ContainsFunc(cells[2].in(s.text), unicode.IsLetter) && !isNumeric(cells[2].in(s.text))
		case len(cells) == 0 || !isValue(cells[0].in(s.text)) && !strings.Contains(s.text[first:lineEnd(s.text, first)], `"`):
			return false
		}
	}
	return likely
}
