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
	return name != "" && (ascii || norm.NFC.IsNormalString(name))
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
	if quoted := strconv.Quote(text); norm.NFC.IsNormalString(quoted) {
		return quoted
	}
	return strconv.QuoteToASCII(text)
}
