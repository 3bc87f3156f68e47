// Package atomname says which names of atoms can be written without quotes.
// The reader and the printer of formulas must agree on that.
package atomname

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Starts reports whether a name can begin with r.
func Starts(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || r == '_'
	}
	return 'α' <= r && r <= 'ω' || unicode.IsLetter(r) && !IsDelta(r) && !isRaisedOrLowered(r)
}

// Continues reports whether r can follow the first character of a name.
func Continues(r rune) bool {
	if r < utf8.RuneSelf {
		return Starts(r) || '0' <= r && r <= '9' || r == '\''
	}
	return Starts(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Nd, unicode.Mn, unicode.Mc)
}

// IsDelta reports whether r is a sign for Δ. Unicode counts some of them as letters.
func IsDelta(r rune) bool {
	return r == 'Δ' || r == '∆' || r == '△' || r == '𝛥' || r == '𝚫'
}

// isRaisedOrLowered spares the modifier letters of East Asian scripts, which are parts of words.
func isRaisedOrLowered(r rune) bool {
	return r == 'ª' || r == 'º' || r < 0x3000 && unicode.Is(unicode.Lm, r)
}

// IsWord reports whether name is read as a single word, spelt as it is.
func IsWord(name string) bool {
	ascii := true
	for i, r := range name {
		ascii = ascii && r < utf8.RuneSelf
		if !Continues(r) || i == 0 && !Starts(r) {
			return false
		}
	}
	return name != "" && (ascii || norm.NFC.IsNormalString(name) && !HasBar(name))
}

// IsBar reports whether r draws a bar over the character before it.
func IsBar(r rune) bool { return r == '\u0304' || r == '\u0305' }

// MayHaveBar is false for most characters that are no bar and have none. It is quick.
func MayHaveBar(r rune) bool {
	return 'Ā' <= r && r <= '\u0305' || 'Ӣ' <= r && r <= 'ӯ' || 'Ḡ' <= r && r <= 'Ῡ'
}

// HasBar reports whether name is a symbol with a bar over it, which papers write for a negation.
// A word of a language that has such letters, as māja is, is not.
func HasBar(name string) bool {
	if !strings.ContainsFunc(name, MayHaveBar) {
		return false
	}
	letters, bars := 0, 0
	for _, r := range norm.NFD.String(name) {
		if r == '_' && bars > 0 {
			break
		}
		if IsBar(r) {
			bars++
		} else if unicode.IsLetter(r) {
			letters++
		}
	}
	return bars > 0 && bars >= letters
}

// IsReserved reports whether the word is a connective or a constant.
func IsReserved(word string) bool {
	switch len(word) {
	case len("v"):
		return word == "v" || word == "V"
	case len("true"):
		return word[0]|0x20 == 't' && strings.EqualFold(word, "true")
	case len("false"):
		return word[0]|0x20 == 'f' && strings.EqualFold(word, "false")
	}
	return false
}

// Quote puts text in double quotes, with escapes for whatever a terminal or
// Unicode normalisation would not leave as it is.
func Quote(text string) string {
	quoted := strconv.Quote(text)
	if !norm.NFC.IsNormalString(quoted) {
		quoted = strconv.QuoteToASCII(text)
	}
	// Alone on a line, "0;1;a" is a row of an intervals file in a spreadsheet's quotes.
	if strings.IndexAny(text, "0123456789.+-#;, ") == 0 && strings.Count(text, ";")+strings.Count(text, ",") > 1 {
		return strings.NewReplacer(";", `\x3b`, ",", `\x2c`).Replace(quoted)
	}
	return quoted
}
