package tuning

// Settings are the thresholds and switches. The function table gives their values and reasons.
type Settings struct {
	Translation
}

// Translation is the settings of packages fast and piecewise.
type Translation struct {
	Flatten, Dominance, Push, LearnFacts, Presolve, Tidy bool

	LargeProblem, ManyValues, LadderValues, CertifiedChain, TidyWork, TidyTries                int
	InlinedOptions, BulkyMonomials, BulkyBits, FactorBits                                      int
	FreePushes, PushesPerTerm, OrderPieces, LinearPieces, LinearMonomials                      int
	PresolveRounds, NarrowingPerTerm, NarrowedBits, ProbeWork, PresolveWork, EliminationRounds int
}

// table makes settings: number chooses a threshold, given its usual value and its least, and on a switch.
func table(number func(usual, least int) int, on func() bool) Settings {
	return Settings{
		Translation: Translation{
			LargeProblem: number(20_000, 0), // formulas past which a few guessed valuations cost nothing beside translating
			ManyValues:   number(12, 3),     // from which an order is quicker tried with infinitely many values first
			LadderValues: number(32, 0),     // up to which a literal for each value of an atom beats integer arithmetic

			Flatten:        on(),             // nested uses of one connective become one term
			CertifiedChain: number(128, 2),   // operands of such a term under a certificate, whose proof is quadratic in them
			InlinedOptions: number(2, 0),     // a maximum of so few joins one above it; more would copy a shared one often
			Dominance:      on(),             // intervals drop the options that cannot matter
			LearnFacts:     on(),             // asserted conditions simplify what is built later
			BulkyMonomials: number(64, 1),    // a longer sum is named, since copying it into its users is quadratic
			BulkyBits:      number(256, 1),   // and so is one with a longer coefficient
			FactorBits:     number(8192, 64), // of a product of constants that is still written out

			Push:            on(),              // bounds go through minima and maxima
			FreePushes:      number(50_000, 0), // options pushed through before the next limit applies, which keeps translation linear
			PushesPerTerm:   number(1, 0),      // after that
			OrderPieces:     number(64, 1),     // linear pieces that a comparison may multiply out to: order literals are cheap
			LinearPieces:    number(4, 1),      // and a linear inequality, each of whose pieces is a row
			LinearMonomials: number(12, 1),     // of an inequality that is pushed, since each piece repeats them

			Presolve:          on(),                 // equations in which no clamp bites remove an atom
			PresolveRounds:    number(6, 1),         // each translates the problem again
			NarrowingPerTerm:  number(100, 0),       // work on intervals before probing; they can creep for ever
			NarrowedBits:      number(62, 1),        // of an interval's end, for the same reason
			ProbeWork:         number(3000, 0),      // on showing that one clamp never bites
			PresolveWork:      number(5_000_000, 0), // on all intervals in a round: about a second
			EliminationRounds: number(64, 1),        // of substituting in an equation before it is left as it is

			Tidy:      on(),              // models trade awkward values for simple fractions
			TidyWork:  number(10_000, 0), // subformulas evaluated for that, so that it never shows in the time
			TidyTries: number(200, 0),    // valuations tried, at most
		},
	}
}
