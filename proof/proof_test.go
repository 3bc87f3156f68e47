package proof

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/internal/test/testenv"
)

// comb returns a tree of that depth. Each split has a closed case and one that goes on, and the last node is open.
func comb(depth int, atom string) *Tree {
	text := formula.FormatAtom(atom) + " < _1"
	t := &Tree{
		Format: Format, Version: Version,
		Claim:      Claim{Logic: "godel", Question: "sat", Premises: []string{}, Goals: []string{text}, Holds: true, Valuation: formula.Valuation{atom: formula.Fraction(1, 2)}},
		ClauseForm: ClauseForm{Translation: "linear", Definitions: []Definition{{"_1", text}}, Clauses: []Clause{{1, text}}},
		Nodes:      []Node{{Parent: -1}},
	}
	for i := range depth {
		parent, assumed := len(t.Nodes)-1, []Clause{{i + 2, fmt.Sprint(text, i)}}
		t.Nodes[parent].Status, t.Nodes[parent].Split = Branches, &Split{Rule: "∨", Name: "split", On: text, Removes: i + 1}
		closing := Step{Rule: "1", Name: "contradiction", On: text, Powers: []Power{{i + 2, text, "2"}}, Adds: []Clause{{i + 3, Empty}}}
		t.Nodes = append(t.Nodes, Node{Parent: parent, Assumes: assumed, Steps: []Step{closing}, Status: Closed}, Node{Parent: parent, Assumes: assumed})
	}
	t.Nodes[len(t.Nodes)-1].Status = Open
	return t
}

func rendered(t *testing.T, write func(io.Writer, Fold) error, fold Fold) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, fold); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestDeepTreeSurvivesJSON(t *testing.T) {
	tree := comb(11_000, "a") // encoding/json stops at a depth of 10,000
	var saved bytes.Buffer
	if err := tree.WriteJSON(&saved); err != nil {
		t.Fatal(err)
	}
	if read, err := Read(&saved); err != nil || len(read) != 1 || !reflect.DeepEqual(read[0], tree) {
		t.Errorf("the tree came back changed, or %v", err)
	}
}

func TestReadFollowsAByteOrderMark(t *testing.T) {
	tree := comb(1, "φ")
	saved := bytes.NewBufferString("\uFEFF")
	if err := tree.WriteJSON(saved); err != nil {
		t.Fatal(err)
	}
	units := utf16.Encode([]rune(saved.String()))
	little, _ := binary.Append(nil, binary.LittleEndian, units)
	big, _ := binary.Append(nil, binary.BigEndian, units)
	for _, data := range [][]byte{saved.Bytes(), little, big} {
		if read, err := Read(bytes.NewReader(data)); err != nil || !reflect.DeepEqual(read[0], tree) {
			t.Errorf("after % x the tree came back changed, or %v", data[:2], err)
		}
	}
}

func TestFoldingAccountsForEveryNode(t *testing.T) {
	tree := comb(500, "a")
	for _, steps := range []int{1, 7, 100, 999, 1000} {
		text := rendered(t, tree.WriteText, Fold{Steps: steps})
		nodes := 1 + strings.Count(text, ": assume ")
		for line := range strings.Lines(text) {
			var hidden int
			if _, note, _ := strings.Cut(line, "…"); strings.Contains(note, "node") {
				_, _ = fmt.Sscan(note, &hidden)
				nodes += hidden - 1
			}
		}
		whole := steps >= tree.Size().Steps
		if nodes != len(tree.Nodes) || whole == strings.Contains(text, "folded") || whole == strings.Contains(text, "left out") {
			t.Errorf("folded to %d steps, the text accounts for %d of %d nodes", steps, nodes, len(tree.Nodes))
		}
	}
}

func TestUnrecordedTreeIsShownButNotSaved(t *testing.T) {
	tree := comb(2, "a")
	tree.Nodes[4].Status, tree.Unrecorded = "", Size{Nodes: 7, Steps: 90}
	var saved bytes.Buffer
	if err := tree.WriteJSON(&saved); formula.CauseOf(err) != formula.Limit || saved.Len() > 0 {
		t.Errorf("got %v and %d bytes", err, saved.Len())
	}
	if text := rendered(t, tree.WriteText, Fold{}); !strings.Contains(text, "Tree: 12 nodes and 94 steps, folded; the last 7 nodes and 90 steps were not recorded") {
		t.Error(text)
	}
}

func TestReadRefuses(t *testing.T) {
	for _, c := range []struct {
		text, want string
		isJSON     bool
	}{
		{" \n", "empty", false},
		{"\nnode 0", "line 2", false},
		{`{"format":"tnorm-proof"`, "cut short", false},
		{strings.Repeat("[", 20_000), "not JSON", false},
		{`[]`, "not a tree", true},
		{`{"format":"tnorm-evaluation","version":1}`, "no DPLL calculus", true},
		{`{"format":"tnorm-proof","version":"1"}`, "positive integer", true},
		{`{"format":"tnorm-proof","version":2}`, "version 2", true},
		{`{"format":"tnorm-proof","version":1}`, "no verdict", true},
		{`{"format":"tnorm-proof","version":1,"holds":true,"node":[]}`, "unknown field", true},
		{`{"format":"tnorm-proof","version":1,"holds":true,"valuation":{"a":"1/0"}}`, "divides by 0", true},
	} {
		_, err := Read(strings.NewReader(c.text))
		var rejected *RejectedError
		if err == nil || !strings.Contains(err.Error(), c.want) || errors.As(err, &rejected) != c.isJSON {
			t.Errorf("%.60s: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestRenderersRefuseWhatIsNoTree(t *testing.T) {
	cyclic := comb(1, "a")
	cyclic.Nodes[1].Parent = 2
	for _, tree := range []*Tree{cyclic, {}} {
		for _, write := range []func(io.Writer, Fold) error{tree.WriteText, tree.WriteDOT, tree.WriteLaTeX} {
			if write(io.Discard, Fold{}) == nil {
				t.Errorf("no error for %+v", tree.Nodes)
			}
		}
	}
}

const awkwardName = "φ\"]; evil -> x \\N &lt; $%#{\\input{x}^~\x1b[2J日"

func TestNamesStayText(t *testing.T) {
	tree := comb(40, awkwardName)
	evaluation := &Evaluation{Claim: tree.Claim, Note: "No tree.", Encoding: "(assert |" + awkwardName + "|)", Values: []Subformula{{tree.Goals[0], "1"}}}
	fold := Fold{Steps: 60}
	if text := rendered(t, tree.WriteText, fold) + rendered(t, evaluation.WriteText, fold); strings.Contains(text, "\x1b") {
		t.Error("an escape reaches the terminal")
	}
	compile := func(t *testing.T, source, program string, args ...string) string {
		testenv.Need(t, program)
		cmd := exec.CommandContext(t.Context(), program, args...)
		cmd.Dir, cmd.Stdin = t.TempDir(), strings.NewReader(source)
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return string(out)
	}
	t.Run("dot", func(t *testing.T) {
		picture := compile(t, rendered(t, tree.WriteDOT, fold)+rendered(t, evaluation.WriteDOT, fold), "dot", "-Tsvg")
		if strings.Contains(picture, "<title>evil") || !strings.Contains(picture, "&amp;lt;") {
			t.Error("Graphviz read a name as its own syntax")
		}
	})
	t.Run("pdflatex", func(t *testing.T) {
		testenv.Need(t, "pdflatex")
		for _, write := range []func(io.Writer, Fold) error{tree.WriteLaTeX, evaluation.WriteLaTeX} {
			source := filepath.Join(t.TempDir(), "tree.tex")
			if err := os.WriteFile(source, []byte(rendered(t, write, fold)), 0o600); err != nil {
				t.Fatal(err)
			}
			compile(t, "", "pdflatex", "-halt-on-error", "-draftmode", "-interaction=nonstopmode", source)
		}
	})
}
