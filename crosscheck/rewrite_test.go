package crosscheck

import (
	"testing"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
)

func parse(t *testing.T, text string) *formula.Problem {
	t.Helper()
	p, err := syntax.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestMirrorSwapsOnlyWhatIsSymmetric(t *testing.T) {
	if got, want := mirrored(parse(t, "a & -b, a < b |- a -> b"), formula.Godel).String(), parse(t, "b < a, -a & b |- b -> a").String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestInstanceStaysAmongTheValuesOfAFiniteLogic(t *testing.T) {
	three, err := formula.Finite(formula.Lukasiewicz, 3)
	if err != nil {
		t.Fatal(err)
	}
	for text, substitutes := range map[string]bool{"a & 1/2": true, "a & 1/3": false, "TP(a, a)": false} {
		if p := parse(t, text); (instanceOf(p, three) != nil) != substitutes || instanceOf(p, formula.Lukasiewicz) == nil {
			t.Errorf("%s becomes %v in L3", text, instanceOf(p, three))
		}
	}
}
