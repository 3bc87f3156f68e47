package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

// example is a `$ tnorm ...` line in a console block, and the output shown below it.
type example struct {
	line    int
	command string
	output  []string
}

// TestDocs runs the console blocks of the README and the docs, each page in its
// own copy of the repository's examples. In the output shown, a line `...`
// stands for any lines, and `...` inside a line for any text.
func TestDocs(t *testing.T) {
	root := testenv.Root(t)
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := mirror(t, root)
			for _, e := range findExamples(string(text)) {
				if got := e.run(t, dir); !matches(e.output, got) {
					t.Errorf("line %d: $ %s\nprints:\n%s\nbut the page shows:\n%s", e.line, e.command, got, strings.Join(e.output, "\n"))
				}
			}
		})
	}
}

// mirror returns a folder that looks like the repository, so that what examples write stays out of the real one.
func mirror(t *testing.T, root string) string {
	dir := t.TempDir()
	entries, err := os.ReadDir(root)
	for _, entry := range entries {
		err = errors.Join(err, os.Symlink(filepath.Join(root, entry.Name()), filepath.Join(dir, entry.Name())))
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func findExamples(page string) []example {
	var examples []example
	inBlock, inExample := false, false
	for i, line := range strings.Split(page, "\n") {
		switch {
		case strings.HasPrefix(line, "```"):
			inBlock, inExample = line == "```console", false
		case inBlock && strings.HasPrefix(line, "$ "):
			examples, inExample = append(examples, example{line: i + 1, command: line[2:]}), true
		case inExample:
			last := &examples[len(examples)-1]
			last.output = append(last.output, line)
		}
	}
	return examples
}

// run returns both of the command's streams, as a terminal shows them. A closing `> FILE` redirects standard output.
func (e example) run(t *testing.T, dir string) string {
	words := splitWords(e.command)
	if words[0] != "tnorm" {
		t.Fatalf("line %d: only tnorm can be run in a console block: use an sh block", e.line)
	}
	for _, solver := range []string{"z3", "cvc5", "yices", "opensmt"} {
		if strings.Contains(e.command, solver) {
			testenv.Need(t, strings.Replace(solver, "yices", "yices-smt2", 1))
		}
	}
	var shown, redirected bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "tnorm", words[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &shown, &shown
	redirects := slices.Index(words, ">") == len(words)-2 && len(words) > 2
	if redirects {
		cmd.Args, cmd.Stdout = cmd.Args[:len(words)-2], &redirected
	}
	_, err := exitCodeOf(cmd.Run())
	if redirects && err == nil {
		err = os.WriteFile(filepath.Join(dir, words[len(words)-1]), redirected.Bytes(), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return shown.String()
}

// splitWords splits a command as a shell does at spaces and quotes, and drops a comment.
func splitWords(command string) []string {
	quoted := regexp.MustCompile(`'[^']*'|"[^"]*"`)
	var words []string
	for _, word := range regexp.MustCompile(`(?:'[^']*'|"[^"]*"|\S)+`).FindAllString(command, -1) {
		if word[0] == '#' {
			break
		}
		words = append(words, quoted.ReplaceAllStringFunc(word, func(part string) string { return part[1 : len(part)-1] }))
	}
	return words
}

func matches(shown []string, got string) bool {
	pattern := "^"
	for _, line := range strings.Split(strings.TrimRight(strings.Join(shown, "\n"), "\n"), "\n") {
		if strings.TrimSpace(line) == "..." {
			pattern += `(?:.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(strings.TrimRight(line, " ")), `\.\.\.`, ".*") + ` *\n`
		}
	}
	return regexp.MustCompile(pattern + "$").MatchString(strings.TrimRight(got, "\n") + "\n")
}

func TestShownOutputIsMatchedStrictly(t *testing.T) {
	for _, c := range []struct {
		shown, got string
		want       bool
	}{
		{"a\n...\nd ... s", "a\nb\nc\nd 0.1 s\n", true},
		{"a\n...\nb", "a\nb\n", true},
		{"", "", true},
		{"", "a\n", false},
		{"a", "a\nb\n", false},
		{"a ...", "a 1\nb\n", false},
		{"a.c", "abc\n", false},
	} {
		if got := matches(strings.Split(c.shown, "\n"), c.got); got != c.want {
			t.Errorf("matches(%q, %q) = %v", c.shown, c.got, got)
		}
	}
}
