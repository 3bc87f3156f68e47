package fixedwidth

import "testing"

func TestWidths(t *testing.T) {
	for _, c := range [][2]string{
		{Pad("φo\u0308真", 6), "φo\u0308真  "},
		{Shorten("abcd", 4), "abcd"},
		{Shorten("abcde", 4), "abc…"},
		{Shorten("真真真", 4), "真…"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
