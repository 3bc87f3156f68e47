package subprocess

import (
	"slices"
	"testing"
)

func TestSplitCommand(t *testing.T) {
	for command, want := range map[string][]string{
		"  z3\t-in ":                      {"z3", "-in"},
		`"C:\Program Files\z3.exe" -in`:   {`C:\Program Files\z3.exe`, "-in"},
		`my\ solver --name='a "b"' '' x`:  {"my solver", `--name=a "b"`, "", "x"},
		"z3 -in; echo $HOME > `file` | *": {"z3", "-in;", "echo", "$HOME", ">", "`file`", "|", "*"},
		"z3 'open":                        nil,
		" ":                               nil,
	} {
		if got, err := SplitCommand(command); !slices.Equal(got, want) || (err == nil) != (want != nil) {
			t.Errorf("%q: got %q, %v", command, got, err)
		}
	}
}
