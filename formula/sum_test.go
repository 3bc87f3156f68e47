package formula

import (
	"strings"
	"testing"
)

func mustLogic(t *testing.T, name string) Logic {
	t.Helper()
	l, err := ParseLogic(name)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestNamesOfLogics(t *testing.T) {
	for name, want := range map[string]string{
		"Ł₃": "L3", "L_3": "L3", "G_{12}": "G12", "Ł∞": "lukasiewicz", "G_∞": "godel", `G_{\infty}`: "godel", "Linf": "lukasiewicz", "LC": "godel", "Dummett": "godel", "classical": "boolean",
		"Lω": "lukasiewicz", `\L_3`: "L3", "Gödel-Dummett": "godel", "CPC": "boolean", "Goguen": "product",
		"bl": "BL", "sbl": "SBL", "nm": "NM", "ł ⊕ gödel ⊕ Π": "L+G+P", "boolean+L₄": "L2+L4", "L:0.5+G:1": "L+G", "L:1": "lukasiewicz",
		"l:2/6+g:0.5+p": "L:1/3+G:1/2+P",
	} {
		if l := mustLogic(t, name); l.String() != want || l != mustLogic(t, want) || !l.IsValid() {
			t.Errorf("%s is %v, want %s", name, l, want)
		}
	}
	if l := mustLogic(t, strings.Repeat("L3+", MaxPieces-1)+"G"); len(l.Pieces()) != MaxPieces || l.Values() != 0 || l.Family() != l || l.Meaning(Conj) != Conj {
		t.Errorf("the longest sum has %d pieces and %d values", len(l.Pieces()), l.Values())
	}
}

func TestMalformedSums(t *testing.T) {
	for name, want := range map[string]string{
		"L:1/2+G:1/3+P": "out of order", "L:1/2+G:1/2+P": "out of order", "L:1/3+G+P": "end of piece 2", "L+G:1/2+P": "end of piece 1",
		"L+X": `unknown: for "X"`, "L+Z": "cannot be zadeh", "BL+L": "cannot be BL", "L+": "piece 2 of the sum \"L+\" is missing", "L1+G": "from 2 to",
		"L:0+G": "strictly between", "L:3/2+G": "strictly between", "L:x+G": "no fraction", "L+G:1/2": "ends at 1", "L:1e-2000+G": "1,000 digits",
		strings.Repeat("L+", MaxPieces) + "L": "1,000 pieces", "Z∞": "unknown logic", "L_": "unknown logic", "BL3": "no finite-valued form",
	} {
		if _, err := ParseLogic(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20s: got %v, want %q", name, err, want)
		}
	}
}

func TestConnectivesOfSums(t *testing.T) {
	for _, c := range []struct {
		logic      string
		op         Op
		a, b, want string
	}{
		{"L+G", Conj, "3/8", "1/4", "1/8"}, {"L+G", Conj, "3/8", "1/2", "3/8"}, {"L+G", Implies, "3/8", "1/4", "3/8"},
		{"L+G", Implies, "1/2", "1/4", "1/4"}, {"L+G", Neg, "1/8", "0", "3/8"}, {"L+G", Neg, "1/2", "0", "0"}, {"L+G", Disj, "5/8", "3/4", "7/8"},
		{"G+L", Power, "7/8", "0", "5/8"}, {"G+L", Implies, "3/4", "1/2", "3/4"}, {"G+L", TW, "3/4", "1/2", "1/4"},
		{"L+P", Conj, "3/4", "3/4", "5/8"}, {"L+P", Implies, "3/4", "1/2", "1/2"}, {"P+L", Power, "(1/16)^(1/3)", "0", "1/4"},
		{"L+P", Conj, "1/2+(1/8)^(1/2)", "1/2 + 1/2*(1/2)^(1/2)", "3/4"}, {"L+P", Implies, "1/2+(1/8)^(1/2)", "3/4", "1/2+(1/2)^(3/2)"},
		{"P+P+P", Lt, "1/3+1/3*(1/2)^(1e-30)", "2/3+(1/2)^1000000000", "1"}, {"P+P", Gt, "1/2+(1/2)^1000000000", "1/2", "1"},
		{"NM", Conj, "3/4", "1/3", "1/3"}, {"NM", Conj, "3/4", "1/4", "0"}, {"NM", Implies, "1/3", "1/4", "2/3"}, {"NM", Neg, "1/3", "0", "2/3"},
		{"NM", Disj, "1/3", "1/2", "1/2"}, {"NM", Disj, "1/2", "1/2", "1"}, {"NM", Power, "1/2", "0", "0"}, {"NM", Power, "2/3", "0", "2/3"},
	} {
		got, err := evaluateOn(t, mustLogic(t, c.logic), c.a, c.b, func(g *Graph, a, b Formula) Formula {
			switch {
			case c.op == Power:
				return g.Power(a, 3)
			case c.op.Arity() == 1:
				return g.Unary(c.op, a)
			}
			return g.Binary(c.op, a, b)
		})
		if err != nil || got.String() != c.want || mustValue(t, got.String()).Cmp(got) != 0 {
			t.Errorf("%v: got %v, %v", c, got, err)
		}
	}
}

func TestAtomsInFinitePieces(t *testing.T) {
	for value, allowed := range map[string]bool{"0": true, "1/4": true, "1/2": true, "2/3": true, "1": true, "1/3": false, "3/4": false} {
		_, err := evaluateOn(t, mustLogic(t, "L3+G4"), value, "0", func(_ *Graph, a, _ Formula) Formula { return a })
		if (err == nil) != allowed {
			t.Errorf("%s: %v", value, err)
		}
	}
}

func TestClasses(t *testing.T) {
	for name, want := range map[string][2]bool{"L": {true, false}, "P": {true, true}, "L2+L": {true, true}, "L3+G": {true, false}, "NM": {}, "Z": {}, "BL": {}} {
		if l := mustLogic(t, name); [2]bool{BL.Includes(l), SBL.Includes(l)} != want {
			t.Errorf("%s: want %v in BL and SBL", name, want)
		}
	}
	g := &Graph{}
	a := g.Atom("a")
	for f, want := range map[Formula]Cause{
		g.Binary(Disj, a, a): Unsupported, g.Unary(Involution, a): Unsupported, g.Const(Fraction(1, 2)): Unsupported, g.Binary(IP, a, a): Unsupported,
		g.Binary(IM, g.Unary(Delta, a), g.Const(one())): "",
	} {
		if err := NewProblem(g, nil, f).Meaningful(BL, false); CauseOf(err) != want {
			t.Errorf("formula %d: got %v", f, err)
		}
	}
	if _, err := NewProblem(g, nil, a).Evaluate(t.Context(), SBL, Valuation{"a": one()}); CauseOf(err) != Unsupported {
		t.Errorf("evaluation in a class: got %v", err)
	}
}
