package syntax

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tnorm-solver/tnorm/internal/test/testenv"
	"github.com/tnorm-solver/tnorm/internal/text/atomname"
)

func (s *sign) spellings() []string { return strings.Fields(s.ascii + " " + s.unicode + " " + s.latex) }

func TestEverySpellingIsReadAsItsRowSays(t *testing.T) {
	for _, s := range &signs {
		for _, text := range s.spellings() {
			l := lexer{text: text}
			l.scan(0)
			switch {
			case l.end != len(text), atomname.IsWord(text) && !atomname.IsReserved(text):
				t.Errorf("%s is not one sign", text)
			case s.advice != "":
				if l.kind != tokenInvalid || !strings.HasSuffix(l.complaint, s.advice) {
					t.Errorf("%s gives %q", text, l.complaint)
				}
			case l.kind != s.kind || l.op != s.op || l.value.IsOne() != s.truth:
				t.Errorf("%s is read as the %v %d", text, l.kind, l.op)
			}
		}
	}
}

// TestTheDocsListTheSpellings compares each row of two tables with its row here, both ways.
func TestTheDocsListTheSpellings(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "language.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "\n### Spellings\n")
	section, _, _ = strings.Cut(section, "\n#")
	var listed []string
	for line := range strings.Lines(section) {
		if row := regexp.MustCompile("`[^`]+`").FindAllString(line, -1); line[0] == '|' && row != nil {
			listed = append(listed, strings.NewReplacer("`", "", `\|`, "|").Replace(strings.Join(row, " ")))
		}
	}
	var want []string
	for _, s := range &signs {
		if s.advice == "" {
			want = append(want, strings.Join(s.spellings(), " "))
		}
	}
	want = append(want, skippedCommands, fractionCommands, barCommands, plainStyles+" "+plainSwitches, markedStyles+" "+markedSwitches)
	if !slices.Equal(listed, want) {
		t.Errorf("the docs list\n%s\nbut the spellings are\n%s", strings.Join(listed, "\n"), strings.Join(want, "\n"))
	}
}
