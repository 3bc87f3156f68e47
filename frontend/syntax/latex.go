package syntax

import (
	"slices"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
)

// command returns the name of the LaTeX command whose backslash is text[i], and the offset after it.
func command(text string, i int) (name string, end int) {
	end = skipWhile(text, i+1, isASCIILetter)
	if c := byteAt(text, end); end == i+1 && ' ' <= c && c <= '~' {
		end++
	}
	return text[i+1 : end], end
}

// braced returns what stands in the short pair of braces at text[i] and the offset after it, or i if there is none.
func braced(text string, i int) (content string, end int) {
	if byteAt(text, i) != '{' {
		return "", i
	}
	length := strings.IndexAny(text[i+1:], "{}\n")
	if length < 0 || text[i+1+length] != '}' {
		return "", i
	}
	return trimBlanks(text[i+1 : i+1+length]), i + length + len("{}")
}

// typesettingLength returns the length of the command at text[i] if it has no logical meaning, else 0.
func typesettingLength(text string, i int) int {
	switch name, end := command(text, i); name {
	case " ", ",", ";", ":", "!", "quad", "qquad", "(", ")", "[", "]", "displaystyle", "left", "right",
		"big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr", "Biggl", "Biggr":
		return end - i
	case `\`:
		if next := skipBlanks(text, end); next == len(text) || text[next] == '\n' {
			return end - i
		}
	}
	return 0
}

func (l *lexer) scanBackslash() {
	name, end := command(l.text, l.start)
	switch name {
	case "/":
		l.emitOp(tokenInfix, formula.Max, end)
	case `\`:
		l.emit(tokenLineEnd, end)
	case "{":
		l.emitBracket(tokenOpen, '}', end)
	case "}":
		l.emitBracket(tokenClose, '}', end)
	case "min", "max":
		l.emitOp(tokenFunction, functionOp(name), end)
	case "frac", "tfrac", "dfrac", "nicefrac":
		num, middle := l.argument(end)
		den, stop := l.argument(middle)
		l.emitFraction(num, den, stop)
	case "mathbin", "mathrel", "mathop", "mathrm", "mathit", "text", "textit", "textrm", "operatorname":
		l.scanWrapped(name, end)
	case "bar", "overline":
		if l.scanWrapped(name, end); l.kind != tokenConstant && l.kind != tokenInvalid {
			l.reject(l.end, "a bar is read only over a constant; for a negation write `-a`, or `~a` for 1 − a")
		}
	default:
		l.scanNamedSymbol(name, end)
	}
}

// argument reads a command's argument: a pair of braces, or one digit.
func (l *lexer) argument(i int) (content string, end int) {
	if i = skipBlanks(l.text, i); isDigit(byteAt(l.text, i)) {
		return l.text[i : i+1], i + 1
	}
	return braced(l.text, i)
}

// scanWrapped reads a command that only styles its argument, which must be one token.
func (l *lexer) scanWrapped(name string, i int) {
	content, end := l.argument(i)
	inner := lexer{text: content, plainOnly: l.plainOnly}
	inner.scan(0) // content has no braces, so this nests only once more
	switch {
	case inner.kind == tokenInvalid:
		l.reject(end, "%s", inner.complaint)
	case inner.kind <= tokenDirective || inner.end < len(content):
		l.reject(end, "`\\%s` is read only around one name, constant or connective; leave it out", name)
	case inner.kind == tokenAtom:
		l.scanRestOfWord(inner.name, end)
	default:
		l.op, l.closer, l.name, l.value, l.fraction, l.exponent = inner.op, inner.closer, inner.name, inner.value, inner.fraction, inner.exponent
		l.emit(inner.kind, end)
	}
}

func (l *lexer) scanNamedSymbol(name string, end int) {
	if symbol := latexSymbol(name); symbol != 0 {
		if byteAt(l.text, end) == '_' {
			l.reject(end, "a connective takes no subscript; for one logic's connective in another write a function such as IW(a, b) or TP(a, b)")
			return
		}
		l.emitSymbol(symbol, end)
		return
	}
	if letter := greekLetter(name); letter != "" {
		l.scanRestOfWord(letter, end)
		return
	}
	l.reject(end, "%s is not a LaTeX name of a connective or a Greek letter; known ones include \\to, \\land, \\lor, \\lnot, \\&, \\oplus, \\leftrightarrow and \\models",
		quote(`\`+name))
}

func latexSymbol(name string) rune {
	switch name {
	case "neg", "lnot":
		return '¬'
	case "sim", "thicksim":
		return '∼'
	case "Delta", "varDelta", "triangle", "vartriangle", "bigtriangleup":
		return 'Δ'
	case "&", "odot", "otimes", "with":
		return '&'
	case "oplus":
		return '⊕'
	case "eqcirc":
		return '='
	case "ne", "neq":
		return '≠'
	case "lt", "prec":
		return '<'
	case "le", "leq", "leqslant", "preceq":
		return '≤'
	case "gt", "succ":
		return '>'
	case "ge", "geq", "geqslant", "succeq":
		return '≥'
	case "land", "wedge":
		return '∧'
	case "lor", "vee":
		return '∨'
	case "to", "rightarrow", "Rightarrow", "longrightarrow", "Longrightarrow", "implies", "supset":
		return '→'
	case "leftrightarrow", "Leftrightarrow", "longleftrightarrow", "Longleftrightarrow", "iff", "equiv":
		return '↔'
	case "vdash", "vDash", "models":
		return '⊢'
	case "bot", "perp":
		return '⊥'
	case "top":
		return '⊤'
	}
	return latexStray(name)
}

// latexStray returns the characters that have a message of their own.
func latexStray(name string) rune {
	switch name {
	case "cdot", "times", "ast":
		return '*'
	case "leftarrow", "Leftarrow", "gets":
		return '←'
	case "forall", "exists":
		return '∀'
	case "mid":
		return '|'
	}
	return 0
}

// greekLetter gives a letter and its variant, such as \phi and \varphi, the same name.
func greekLetter(name string) string {
	name = strings.TrimPrefix(name, "var")
	names := [...]string{ // in Unicode's order, which has a final sigma after rho
		"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
		"nu", "xi", "omicron", "pi", "rho", "-", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
	}
	index := slices.Index(names[:], strings.ToLower(name))
	switch {
	case index < 0 || name == "-" || name[1:] != names[index][1:]:
		return ""
	case name == names[index]:
		return string('α' + rune(index))
	}
	return string('Α' + rune(index))
}
