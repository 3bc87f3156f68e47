package cdcl

// Var is a Boolean variable.
type Var int32

// Lit is a variable or its negation.
type Lit int32

// True and False are the literals of variable 0, which every solver fixes.
const (
	True  Lit = 0
	False Lit = 1
)

// Lit returns the positive literal of v.
func (v Var) Lit() Lit { return Lit(v << 1) }

// Var returns the variable of l.
func (l Lit) Var() Var { return Var(l >> 1) }

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Negative reports whether l is a negated variable.
func (l Lit) Negative() bool { return l&1 == 1 }

// NotIf returns the negation of l if negate is set, and else l.
func (l Lit) NotIf(negate bool) Lit {
	if negate {
		return l ^ 1
	}
	return l
}
