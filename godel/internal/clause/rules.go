package clause

import "github.com/tnorm-solver/tnorm/internal/dpll/calculus"

// The basic rules, which are complete by themselves.
var (
	UnitContradiction = &calculus.Rule{Number: "37", Name: "one literal contradiction", Uses: 1}
	Transitivity      = &calculus.Rule{Number: "38", Name: "transitivity", Uses: 2}
	GeneralTrichotomy = &calculus.Rule{Number: "39", Name: "general trichotomy branching", Removes: true, On: true}
)

// The admissible rules. The paper has no rule 52.
var (
	Contradiction       = &calculus.Rule{Number: "50", Name: "contradiction simplification", Removes: true, On: true}
	Tautology           = &calculus.Rule{Number: "51", Name: "tautology simplification", Removes: true}
	PositivePropagation = &calculus.Rule{Number: "53", Name: "positive propagation", Removes: true, Uses: 1}
	NegativePropagation = &calculus.Rule{Number: "54", Name: "negative propagation", Removes: true, Uses: 1, On: true}
	Dichotomy           = &calculus.Rule{Number: "55", Name: "dichotomy branching", Removes: true, On: true}
	Trichotomy          = &calculus.Rule{Number: "56", Name: "trichotomy branching", Removes: true, On: true}
)

// Rules returns the calculus.
func (*Form) Rules() []*calculus.Rule {
	return []*calculus.Rule{
		UnitContradiction, Transitivity, GeneralTrichotomy,
		Contradiction, Tautology, PositivePropagation, NegativePropagation, Dichotomy, Trichotomy,
	}
}
