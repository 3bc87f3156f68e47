package subprocess

import (
	"errors"
	"fmt"
	"unicode"
)

// SplitCommand splits at spaces outside quotes. A backslash is an ordinary
// character, as Windows paths need, except before a space.
func SplitCommand(command string) ([]string, error) {
	var words []string
	var word []rune // nil between words
	var quote, last rune
	for _, r := range command + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote != 0:
			word = append(word, r)
		case r == '\'' || r == '"':
			quote, word = r, append([]rune{}, word...)
		case r == ' ' && last == '\\':
			word[len(word)-1] = r
		case !unicode.IsSpace(r):
			word = append(word, r)
		case word != nil:
			words, word = append(words, string(word)), nil
		}
		last = r
	}
	switch {
	case quote != 0 || word != nil:
		return nil, fmt.Errorf("the command %q ends inside a quote or after a backslash", command)
	case len(words) == 0:
		return nil, errors.New("the command is empty")
	}
	return words, nil
}
