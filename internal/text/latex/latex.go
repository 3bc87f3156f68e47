// Package latex writes users' text and formulas so that any LaTeX engine, with
// amsmath, amssymb and the [Preamble], prints them and runs none of them.
package latex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Text returns text for LaTeX's text mode. Letters that the standard fonts lack are left
// to an engine that has other fonts, and any other such character is shown by its code.
func Text(text string) string {
	var out strings.Builder
	for text = norm.NFC.String(text); text != ""; {
		rest := strings.TrimLeftFunc(text, func(r rune) bool { return !isForeign(r) })
		out.WriteString(standard(text[:len(text)-len(rest)]))
		text = strings.TrimLeftFunc(rest, func(r rune) bool { return isForeign(r) || unicode.IsMark(r) })
		if word := rest[:len(rest)-len(text)]; word != "" {
			out.WriteString(`\foreign{` + word + `}{` + codes(word) + `}`)
		}
	}
	return out.String()
}

func isForeign(r rune) bool {
	if r < utf8.RuneSelf || !unicode.In(r, unicode.L, unicode.Nd) {
		return false
	}
	return strings.Contains(standard(string(r)), "[U+")
}

func codes(text string) string {
	var out strings.Builder
	for _, r := range text {
		fmt.Fprintf(&out, "{[U+%04X]}", r)
	}
	return out.String()
}

func standard(text string) string {
	var letters []string
	for _, r := range norm.NFD.String(text) {
		if command := accent(r); command != "" && len(letters) > 0 {
			letters[len(letters)-1] = command + "{" + letters[len(letters)-1] + "}"
		} else {
			letters = append(letters, character(r))
		}
	}
	return strings.Join(letters, "")
}

func character(r rune) string {
	switch {
	case strings.ContainsRune("#$%&_{}", r):
		return `\` + string(r)
	case strings.ContainsRune("[]*-`", r): // after \\ these would be read as its options, or form ligatures
		return "{" + string(r) + "}"
	case unicode.IsSpace(r):
		return " "
	case greek(r) != "":
		return `\ensuremath{` + greek(r) + `}`
	}
	if name := lookUp(`\textbackslash ^textasciicircum ~textasciitilde <textless >textgreater |textbar ŁL łl ØO øo ßss ÆAE æae ŒOE œoe …dots –textendash —textemdash`, r); name != "" {
		return `\` + name + "{}"
	}
	if ' ' < r && r < 0x7f {
		return string(r)
	}
	return codes(string(r))
}

func accent(r rune) string {
	return lookUp("\u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\\" \u030a\\r \u030b\\H \u030c\\v \u0327\\c", r)
}

func greek(r rune) string {
	return lookUp(`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo `+
		`π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega `+
		`Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega`, r)
}

// lookUp finds r among entries that are each a character and what stands for it.
func lookUp(entries string, r rune) string {
	for entry := range strings.FieldsSeq(entries) {
		if key, size := utf8.DecodeRuneInString(entry); key == r {
			return entry[size:]
		}
	}
	return ""
}
