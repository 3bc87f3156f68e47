package easy

import (
	"context"

	"github.com/tnorm-solver/tnorm/formula"
)

// Answer is what was found out about a yes-or-no question. The zero Answer leaves it open.
type Answer struct {
	// Valuation is a model or countermodel.
	Valuation formula.Valuation
	// Refuted says that there is none.
	Refuted bool
	// Used tells, after [Explain] has refuted, for each premise (and for Sat each goal) whether that took it.
	Used []bool
}

// Decide tries to answer q.
func Decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) Answer {
	return decide(ctx, p, l, q, false)
}

// Explain is Decide, and also tells what a refutation has used.
func Explain(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question) Answer {
	return decide(ctx, p, l, q, true)
}

func decide(ctx context.Context, p *formula.Problem, l formula.Logic, q formula.Question, explained bool) Answer {
	n := narrower{network: newNetwork(ctx, p, l)}
	if n.network == nil {
		return Answer{}
	}
	demands := n.network.demands(q)
	for i := 0; explained && i < len(demands); i++ {
		demands[i].end.why = reasonOfDemand(i)
	}
	for _, r := range [...]rounding{inwards, outwards, exactly} {
		n.start(demands, r)
		n.relate()
		rounded := n.rounded
		switch {
		case n.failed:
			return Answer{}
		case n.empty && (r != inwards || !rounded):
			answer := Answer{Refuted: true}
			if explained {
				answer.Used = n.demandsBehind(n.whyEmpty, len(demands))
			}
			return answer
		case !n.empty && r != outwards && n.findModel():
			return Answer{Valuation: n.valuation(n.values)}
		case !rounded:
			return Answer{}
		}
	}
	return Answer{}
}

// Bounds is what was found out about the bounds of the goals.
type Bounds struct {
	Inconsistent bool
	// Lower and Upper are known if they have a witness.
	Lower, Upper formula.Bound
}

// Bound tries to find the bounds of the goals: the ends of their interval, if models attain those.
func Bound(ctx context.Context, p *formula.Problem, l formula.Logic) Bounds {
	n := narrower{network: newNetwork(ctx, p, l)}
	if n.network == nil {
		return Bounds{}
	}
	n.start(demandOnes(n.statements[:n.premises]), exactly)
	if n.relate(); n.isOver() {
		return Bounds{Inconsistent: !n.failed}
	}
	return Bounds{Lower: n.attain(low), Upper: n.attain(high)}
}

// attain looks for a model in which the goal is at its end on that side.
func (n *narrower) attain(s side) formula.Bound {
	limit, premises := n.ends[n.goal][s], n.demands
	if limit.open {
		return formula.Bound{}
	}
	n.demands, n.undoable = append(n.demands, demand{n.goal, s.other(), limit}), true
	found := n.meetsDemands(s)
	if !found {
		n.narrow(n.goal, s.other(), limit)
		n.settle()
		found = !n.isOver() && n.findModel()
	}
	n.undo(0)
	if n.demands = premises; !found {
		return formula.Bound{}
	}
	return formula.Bound{Value: limit.value(), Attained: true, Witness: n.valuation(n.values)}
}
