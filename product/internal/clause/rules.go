package clause

import "github.com/tnorm-solver/tnorm/internal/dpll/calculus"

// The thirteen rules.
var (
	UnitContradiction  = &calculus.Rule{Number: "1", Name: "unit contradiction", Uses: calculus.Any, On: true}
	Trichotomy         = &calculus.Rule{Number: "2", Name: "trichotomy branching", Uses: calculus.Any, On: true}
	PureTrichotomy     = &calculus.Rule{Number: "3", Name: "pure trichotomy branching", Removes: true, On: true}
	Contradiction      = &calculus.Rule{Number: "4", Name: "contradiction", Removes: true, On: true}
	Tautology          = &calculus.Rule{Number: "5", Name: "tautology", Removes: true, On: true}
	ZeroSimplification = &calculus.Rule{Number: "6", Name: "0-simplification", Removes: true, Uses: 1}
	OneSimplification  = &calculus.Rule{Number: "7", Name: "1-simplification", Removes: true, Uses: 1}
	ZeroContradiction  = &calculus.Rule{Number: "8", Name: "0-contradiction", Removes: true, Uses: calculus.Any, On: true}
	OneContradiction   = &calculus.Rule{Number: "9", Name: "1-contradiction", Removes: true, Uses: calculus.Any, On: true}
	ZeroConsequence    = &calculus.Rule{Number: "10", Name: "0-consequence", Removes: true, Uses: calculus.Any, On: true}
	OneConsequence     = &calculus.Rule{Number: "11", Name: "1-consequence", Removes: true, Uses: calculus.Any, On: true}
	ZeroAnnihilation   = &calculus.Rule{Number: "12", Name: "0-annihilation", Removes: true}
	OneAnnihilation    = &calculus.Rule{Number: "13", Name: "1-annihilation", Removes: true}
)

// The look-ahead of Algorithm 5, numbered by the line where each case starts.
var (
	LookAheadTrue  = &calculus.Rule{Number: "A5.7", Name: "look-ahead, true literal", Removes: true, Uses: 1}
	LookAheadFalse = &calculus.Rule{Number: "A5.13", Name: "look-ahead, false literal", Removes: true, Uses: 1, On: true}
)

// Rules returns the calculus.
func (*Form) Rules() []*calculus.Rule {
	return []*calculus.Rule{
		UnitContradiction, Trichotomy, PureTrichotomy, Contradiction, Tautology, ZeroSimplification, OneSimplification,
		ZeroContradiction, OneContradiction, ZeroConsequence, OneConsequence, ZeroAnnihilation, OneAnnihilation,
		LookAheadTrue, LookAheadFalse,
	}
}
