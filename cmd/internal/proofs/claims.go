package proofs

import (
	"fmt"
	"slices"

	"github.com/tnorm-solver/tnorm/certificate"
	"github.com/tnorm-solver/tnorm/formula"
)

// Posed is a problem that a certificate must say something about.
type Posed struct {
	Problem *formula.Problem
	Logics  []formula.Logic // nil if any will do
	claims  []certificate.Claim
}

func (p *Posed) isPosedIn(l formula.Logic) bool {
	return p.Logics == nil || slices.ContainsFunc(p.Logics, func(posed formula.Logic) bool { return posed == l || posed.Matrix().Equal(l.Matrix()) })
}

// IsClaimed reports whether a claim that was given to p answers the question, or any if that is "".
func (p *Posed) IsClaimed(question string) bool {
	return slices.ContainsFunc(p.claims, func(c certificate.Claim) bool { return question == "" || Question(c) == question })
}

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

// Assign returns the problem of a claim, or nil. A lone problem is held to every claim.
// The error says that the problem is not posed in the claim's logic.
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
	if d.last.claims = append(d.last.claims, c); chosen < 0 {
		reason := fmt.Sprintf("the claim is for the logic %v, in which this problem is not posed; --logic overrides a problem's own", c.Logic)
		if slices.ContainsFunc(d.last.Logics, func(l formula.Logic) bool { return l.String() == c.Logic.String() }) {
			reason = fmt.Sprintf("the claim carries other tables than %v now has", c.Logic)
		}
		return d.last, &certificate.Error{Line: c.Line, Reason: reason}
	}
	return d.last, nil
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
