package syntax

import "strings"

// detect recognises a format by the first line that only it can have. It looks
// past the comments of every format and past a short title, so that the title
// gets an error from the right reader.
func detect(s *source) string {
	const titleLines = 3
	others, commentEnd := 0, 0
	for offset, line := range s.lines() {
		if offset < commentEnd {
			if offset+len(line) <= commentEnd {
				continue
			}
			line = trimBlanks(line[commentEnd-offset:])
		}
		if strings.HasPrefix(line, "/*") {
			length := strings.Index(s.text[offset:], "*/")
			if length < 0 {
				return formatTPTP
			}
			commentEnd = offset + length + len("*/")
			line = trimBlanks(line[min(len(line), commentEnd-offset):])
		}
		if format := formatOfLine(line); format != "" {
			return format
		}
		if line == "" || line[0] == '#' || line[0] == '%' || line[0] == 'c' {
			continue
		}
		if others++; others > titleLines || strings.ContainsAny(line, "@&|<>") {
			break
		}
	}
	if hasDomainLine(s.text) {
		return formatMVL
	}
	return formatTN
}

// hasDomainLine looks everywhere, since a signed formula may declare its domains after its clauses.
func hasDomainLine(text string) bool {
	for {
		dots := strings.Index(text, "..")
		if dots < 0 {
			return false
		}
		end := lineEnd(text, dots)
		if formatOfLine(trimBlanks(text[lineStart(text, dots):end])) == formatMVL {
			return true
		}
		text = text[end:]
	}
}

func formatOfLine(line string) string {
	wordEnd := skipWhile(line, 0, isAlphanumeric)
	word, rest := line[:wordEnd], line[skipBlanks(line, wordEnd):]
	rest, _, _ = strings.Cut(rest, "#")
	switch {
	case isTPTPKeyword(word) && strings.HasPrefix(rest, "("):
		return formatTPTP
	case word == "p" && (strings.HasPrefix(rest, "cnf") || strings.HasPrefix(rest, "wcnf")):
		return formatDIMACS
	case (word == "f" || word == "C") && rest == ":", word == "Unit" && isDigit(byteAt(rest, 0)) && strings.Contains(rest, "::"):
		return formatLukasol
	case strings.HasPrefix(line, "-=") && strings.Contains(line, "Formula"):
		return formatLimodsat
	case word == "domain" && hasRange(line):
		return formatMVL
	case isIntervalLine(line):
		return formatIntervals
	}
	return ""
}

// hasRange reports whether line has two dots outside quotes and comments, which no formula has.
func hasRange(line string) bool {
	for i := 0; i < len(line) && line[i] != '#'; i++ {
		switch {
		case strings.HasPrefix(line[i:], ".."):
			return true
		case line[i] == '"':
			_, length := unquote(line[i:])
			if length == 0 {
				return false
			}
			i += length - 1
		}
	}
	return false
}

func isTPTPKeyword(word string) bool {
	switch word {
	case "fof", "cnf", "tff", "tcf", "thf", "tpi", "include":
		return true
	}
	return false
}

// isIntervalLine accepts bounds that only look like numbers, so that a faulty one gets the right error.
func isIntervalLine(line string) bool {
	numeric := func(text string) bool {
		text = trimBlanks(text)
		return strings.ContainsAny(text, "0123456789") && strings.Trim(text, "0123456789.,/eE+-%") == ""
	}
	low, rest, _ := strings.Cut(line[:min(len(line), 3*maxDigits)], ";")
	high, _, found := strings.Cut(rest, ";")
	return found && numeric(low) && numeric(high)
}
