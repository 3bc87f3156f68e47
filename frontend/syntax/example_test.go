package syntax_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/tnorm-solver/tnorm/formula"
	"github.com/tnorm-solver/tnorm/frontend/syntax"
)

func ExampleParse() {
	p, err := syntax.Parse(`φ ≥ 0.75, $\varphi \to \psi$ ⊢ ψ²`)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Print(p)
	// Output:
	// φ >= 3/4
	// φ -> ψ
	// |- ψ^2
}

func ExampleRead() {
	file := strings.NewReader("a -> a\n\n0 < a < 1\n\nb || -b\n")
	for p, err := range syntax.Read(context.Background(), "laws.tn", file, syntax.Options{}) {
		if fault, ok := errors.AsType[*syntax.Error](err); ok {
			fmt.Printf("%v\n%s\n", fault, fault.Excerpt())
		} else if err == nil {
			fmt.Printf("line %d: %v", p.Line, p)
		}
	}
	// Output:
	// line 1: a -> a
	// laws.tn:3:7: comparisons do not chain: write `0 < a && a < 1`
	//   0 < a < 1
	//         ^
	// line 5: b || -b
}

func ExampleWrite() {
	p, err := syntax.Parse("a & -b >= 1/4")
	if err == nil {
		err = syntax.Write(os.Stdout, p, formula.Lukasiewicz, formula.Sat, "intervals")
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output: 0.25;1.0;TW(a,N(b))
}
