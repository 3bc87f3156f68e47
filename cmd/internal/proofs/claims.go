package proofs

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tnorm-solver/tnorm/certificate"
	"github.com/tnorm-solver/tnorm/formula"
)

// Posed is a problem that a certificate must say something about.
type Posed struct {
	Problem *formula.Problem
	Logics  []formula.Logic // nil if any will do
	claims  []certificate.Claim
	others  []string // the logics of the claims that were passed over
}

func (p *Posed) isPosedIn(l formula.Logic) bool {
	return p.Logics == nil || slices.ContainsFunc(p.Logics, func(posed formula.Logic) bool { return posed == l || posed.Matrix().Equal(l.Matrix()) })
}

// Unclaimed says what lacks a claim. The question, or any if that is "", needs one in each logic in which p is posed.
func (p *Posed) Unclaimed(question string) (missing []string) {
	isAsked := func(c certificate.Claim) bool { return question == "" || Question(c) == question }
	what, hint := "this problem", ""
	if question != "" && len(p.claims) > 0 {
		what += " and the question " + question
	}
	if p.Logics == nil && !slices.ContainsFunc(p.claims, isAsked) {
		return []string{what}
	}
	if p.others != nil {
		hint = "; --logic can name one that it has: " + strings.Join(p.others, ", ")
	}
	for _, l := range p.Logics {
		if !slices.ContainsFunc(p.claims, func(c certificate.Claim) bool { return isAsked(c) && isLike(l, c.Logic) }) {
			missing = append(missing, what+" in "+LogicWords(l)+hint)
		}
	}
	return missing
}

// isLike also holds of two matrices of one name, whose difference is reported with the claim.
func isLike(l, m formula.Logic) bool { return l.String() == m.String() || l.Matrix().Equal(m.Matrix()) }

// Docket gives each claim of a certificate the problem that it is to be checked against.
type Docket struct {
	Problems      []*Posed
	byFingerprint map[string][]*Posed
	last          *Posed
}

// Add takes in a problem.
func (d *Docket) Add(p *Posed) {
	if d.byFingerprint == nil {
		d.byFingerprint = map[string][]*Posed{}
	}
	key := certificate.Fingerprint(p.Problem)
	d.Problems, d.byFingerprint[key] = append(d.Problems, p), append(d.byFingerprint[key], p)
}

// Knows reports whether the claim was made for one of the problems.
func (d *Docket) Knows(c certificate.Claim) bool { return d.byFingerprint[c.Fingerprint] != nil }

// ErrOtherLogic is the error of a claim in a logic that was not asked for.
var ErrOtherLogic = errors.New("the problem is not posed in the claim's logic")

// Assign returns the problem of a claim, or nil. A lone problem is held to every claim.
// The error is ErrOtherLogic, or a rejection.
func (d *Docket) Assign(c certificate.Claim) (*Posed, error) {
	alike := d.byFingerprint[c.Fingerprint]
	if len(d.Problems) == 1 {
		alike = d.Problems
	} else if alike == nil {
		return nil, nil
	}
	isWitness := c.Kind == certificate.Reaches || c.Kind == certificate.Approaches
	chosen := slices.IndexFunc(alike, func(p *Posed) bool {
		if isWitness { // it follows the claim that nothing passes its bound
			return p == d.last && p.isPosedIn(c.Logic)
		}
		return p.isPosedIn(c.Logic) && !slices.ContainsFunc(p.claims, func(made certificate.Claim) bool { return made.Logic == c.Logic && made.Kind == c.Kind })
	})
	if chosen < 0 {
		chosen = slices.IndexFunc(alike, func(p *Posed) bool { return p.isPosedIn(c.Logic) })
	}
	d.last = alike[max(chosen, 0)]
	if chosen < 0 && !slices.ContainsFunc(d.last.Logics, func(l formula.Logic) bool { return isLike(l, c.Logic) }) {
		if name := LogicWords(c.Logic); len(d.last.others) < 10 && !slices.Contains(d.last.others, name) {
			d.last.others = append(d.last.others, name)
		}
		return d.last, ErrOtherLogic
	}
	if d.last.claims = append(d.last.claims, c); chosen < 0 {
		return d.last, &certificate.Error{Line: c.Line, Reason: fmt.Sprintf("the claim carries other tables than %v now has", c.Logic)}
	}
	return d.last, nil
}

// LogicWords names a logic for people. A certificate may carry a matrix under any name, so that one is quoted.
func LogicWords(l formula.Logic) string {
	if formula.IsMatrixFile(l.String()) {
		return fmt.Sprintf("the matrix %q", l.String())
	}
	return l.String()
}

// Question returns what a claim answers: sat, valid or bounds.
func Question(c certificate.Claim) string {
	switch c.Kind {
	case certificate.Sat, certificate.Unsat:
		return formula.Sat.String()
	case certificate.Valid, certificate.Invalid:
		return formula.Valid.String()
	default:
		return "bounds"
	}
}

// Words returns what a claim says, for people.
func Words(c certificate.Claim) string {
	switch c.Kind {
	case certificate.Inconsistent:
		return "the premises have no model"
	case certificate.Reaches, certificate.Approaches:
		return fmt.Sprintf("the goal %s %v", c.Kind, c.Bound)
	case certificate.AtLeast:
		return fmt.Sprintf("the goal is at least %v", c.Bound)
	case certificate.AtMost:
		return fmt.Sprintf("the goal is at most %v", c.Bound)
	case certificate.Above, certificate.Below:
		return fmt.Sprintf("the goal is %s %v", c.Kind, c.Bound)
	default:
		return string(c.Kind)
	}
}
