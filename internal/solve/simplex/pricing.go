package simplex

import "math"

// Which broken bound leaves the rough basis decides how many pivots a repair takes. The rule is
// dual steepest edge (Forrest and Goldfarb), but over only the columns that are free to help.
// A row that has none is a conflict, so it is found at once.

// violation is a bound that the point seems to break, and by how much.
type violation struct {
	bound  int32
	excess float64
}

// freedom weighs an entry a of a column as a·(a·mean + |a|·tilt), which is
// a square if the column can move so as to raise the row, and else 0.
type freedom struct{ mean, tilt float64 }

// roughlyViolated returns the bound to be repaired next, or none.
func (s *Solver) roughlyViolated() int32 {
	r := s.rough
	r.violations = r.violations[:0]
	if r.moved {
		s.findViolations(s.unknowns)
		s.findViolations(s.active)
	} else {
		s.findViolations(r.suspects)
	}
	r.suspects, r.moved = r.suspects[:0], len(r.violations) > 0
	switch len(r.violations) {
	case 0:
		return none
	case 1:
		return r.violations[0].bound
	}
	return s.steepest()
}

// findViolations keeps the worst few, worst first.
func (s *Solver) findViolations(list []Var) {
	r := s.rough
	point, forms, limits := r.point, r.forms, s.limits
	for _, v := range list {
		f, ends := &forms[v], &limits[v]
		x := f.first[0].coef*point[f.first[0].unknown] + f.first[1].coef*point[f.first[1].unknown] +
			(f.first[2].coef*point[f.first[2].unknown] + f.first[3].coef*point[f.first[3].unknown])
		if int(f.end-f.start) > len(f.first) {
			x = r.estimate(v)
		}
		slack := tolerance * f.size
		if x >= ends[lower]-slack && x <= ends[upper]+slack {
			continue
		}
		side, excess := lower, ends[lower]-x
		if excess < 0 {
			side, excess = upper, x-ends[upper]
		}
		if excess > tolerance*(f.size+math.Abs(x)) && f.column == none && f.excused != int32(s.repairs) {
			r.rank(violation{s.vars[v].bound[side], excess / f.size}, s.tuning.PricedRows)
		}
	}
}

func (r *rough) rank(found violation, room int) {
	i := len(r.violations)
	if i < room {
		r.violations = append(r.violations, found)
	}
	for ; i > 0 && r.violations[i-1].excess < found.excess; i-- {
		if i < room {
			r.violations[i] = r.violations[i-1]
		}
		r.violations[i-1] = found
	}
}

func (s *Solver) steepest() int32 {
	r := s.rough
	r.freedoms = r.freedoms[:0]
	for c := range r.columns {
		column := &r.columns[c]
		var free [2]float64
		for side, limit := range s.limits[column.v] {
			if limit != column.value {
				free[side] = column.size * column.size / 2
			}
		}
		r.freedoms = append(r.freedoms, freedom{free[upper] + free[lower], free[upper] - free[lower]})
	}
	best, bestScore := r.violations[0].bound, 0.0
	for _, candidate := range r.violations {
		v, direction := s.bounds[candidate.bound].v, float64(inward(candidate.bound&1))
		r.sumRows(v)
		var even, odd float64
		for c, f := range r.freedoms[:len(r.row)] {
			a := r.row[c]
			even, odd = even+a*a*f.mean, odd+a*math.Abs(a)*f.tilt
		}
		size := r.forms[v].size
		norm := (even+direction*odd)/(size*size) + tolerance
		if score := candidate.excess * candidate.excess / norm; score > bestScore {
			best, bestScore = candidate.bound, score
		}
	}
	return best
}
