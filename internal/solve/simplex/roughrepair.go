package simplex

import (
	"math"

	"github.com/tnorm-solver/tnorm/internal/solve/cdcl"
)

// noteRoughly tells the rough tableau of a newly asserted bound.
func (s *Solver) noteRoughly(b int32) {
	r, v := s.rough, s.bounds[b].v
	if c := r.forms[v].column; c == none {
		r.suspects = append(r.suspects, v)
	} else if guide := s.bounds[b].guide; (guide-r.columns[c].value)*float64(inward(b&1)) >= 0 {
		r.rest(c, b, guide)
	}
}

// repairRoughly is repair on the rough tableau.
func (s *Solver) repairRoughly() []cdcl.Lit {
	r := s.rough
	if r.age > s.tuning.RefreshPivots*len(r.columns) {
		s.refresh()
	}
	s.repairs++
	for pivots := range s.pivotBudget() {
		b := s.roughlyViolated()
		if b == none || pivots%16 == 15 && s.sat.Interrupted() {
			return nil
		}
		if pivots == 0 {
			s.inventCosts()
		}
		v := s.bounds[b].v
		r.loadRow(v)
		c, result := s.roughRatioTest(b&1), unproved
		if c == none {
			result = s.justify(b)
		}
		const safePivot = 1e-7
		switch {
		case result == proved:
			return s.conflict
		case c != none && (r.age == 0 || math.Abs(r.row[c])*r.columns[c].size > safePivot*r.forms[v].size):
			s.pivotRoughly(b, c)
		case r.age > 0: // rounding errors may be to blame
			s.refresh()
			s.inventCosts()
		case result == disproved:
			r.forms[v].excused = int32(s.repairs)
		default:
			return s.exactly(s.repair)
		}
	}
	s.leaveRough()
	return s.repair()
}

// pivotRoughly brings the variable whose row is loaded to rest at b, in column c.
func (s *Solver) pivotRoughly(b, c int32) {
	s.Pivots++
	r, v := s.rough, s.bounds[b].v
	r.exchange(v, c)
	r.columns[c].value = r.estimate(v)
	r.rest(c, b, s.bounds[b].guide)
}

func (s *Solver) inventCosts() {
	for c := range s.rough.columns {
		column := &s.rough.columns[c]
		if column.cost = 0; s.limits[column.v][column.at&1] == column.value {
			column.cost = unequalCost(int32(c))
		}
	}
}

// obstacle is the side of column c's variable that it moves towards, so as to bring the loaded row back from beyond that side.
func (r *rough) obstacle(c, side int32) int32 {
	if r.row[c] > 0 {
		return 1 - side
	}
	return side
}

func (s *Solver) roughlyBlocked(c, side int32) bool {
	column := &s.rough.columns[c]
	return s.limits[column.v][s.rough.obstacle(c, side)] == column.value
}

// roughRatioTest is ratioTest on the rough tableau. It returns a column, or none.
func (s *Solver) roughRatioTest(side int32) int32 {
	r := s.rough
	best, bestCost, bestRate := int32(none), 1.0, 0.0
	for _, c := range r.support {
		column := &r.columns[c]
		if cost, rate := column.cost+1e-4, math.Abs(r.row[c])*column.size; cost*bestRate < bestCost*rate && !s.roughlyBlocked(c, side) {
			best, bestCost, bestRate = c, cost, rate
		}
	}
	if best == none {
		return none
	}
	step := r.columns[best].cost / bestRate
	if step > 0 {
		for _, c := range r.support {
			column := &r.columns[c]
			if shift := step * math.Abs(r.row[c]) * column.size; s.roughlyBlocked(c, side) {
				column.cost += shift
			} else if column.cost -= shift; column.cost < 0 {
				column.cost = 0
			}
		}
	}
	r.columns[best].cost = step * r.forms[r.loaded].size
	return best
}

// climbRoughly moves the point towards the optimum by the primal simplex, for as long as floats see a way.
func (s *Solver) climbRoughly(objective Var, side int32) {
	r := s.rough
	for range s.pivotBudget() {
		r.loadRow(objective)
		entering, steepest := int32(none), tolerance
		for _, c := range r.support {
			if rate := math.Abs(r.row[c]) * r.columns[c].size; rate > steepest && !s.roughlyBlocked(c, side) {
				entering, steepest = c, rate
			}
		}
		if entering == none || s.sat.Interrupted() {
			return
		}
		b := s.roughlyFirstReached(entering, -float64(inward(r.obstacle(entering, side))))
		switch {
		case b == none:
			return
		case s.bounds[b].v == r.columns[entering].v:
			r.rest(entering, b, s.bounds[b].guide)
		default:
			r.loadRow(s.bounds[b].v)
			s.pivotRoughly(b, entering)
		}
	}
}

// roughlyFirstReached returns the bound that stops column c moving in that direction, or none. Of near ties it takes the steepest.
func (s *Solver) roughlyFirstReached(c int32, direction float64) int32 {
	r := s.rough
	first, shortest := int32(none), math.Inf(1)
	for v := range s.constrained {
		var rate float64
		for _, t := range r.termsOf(v) {
			rate += t.coef * r.rowOf(t.unknown)[c] * direction
		}
		side, size := int32(lower), r.forms[v].size
		if rate > 0 {
			side = upper
		}
		if math.Abs(rate)*r.columns[c].size < tolerance*size {
			continue
		}
		room := max(0, (r.estimate(v)-s.limits[v][side])*float64(inward(side)))
		if distance := (room + negligible*size) / math.Abs(rate); distance < shortest {
			first, shortest = s.vars[v].bound[side], distance
		}
	}
	return first
}
