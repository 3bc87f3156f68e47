package bench

import (
	"cmp"
	"slices"
)

const unanswered = "unanswered"

// curve is the cases of one family in one logic, along a swept parameter.
type curve struct {
	name, parameter string
	samples         []sample // by rising value
}

// sample is the cases at one value of the parameter.
type sample struct {
	value float64
	rows  []row
}

func (res *Results) curves() []curve {
	type key struct{ family, logic, parameter string }
	swept := slices.DeleteFunc(slices.Clone(res.rows), func(r row) bool { return r.Parameter == "" })
	groups := groupBy(swept, func(r row) key { return key{r.Family, r.Logic, r.Parameter} })
	var curves []curve
	for _, g := range groups {
		c := curve{name: g.key.family, parameter: g.key.parameter}
		if slices.ContainsFunc(groups, func(h group[key, row]) bool { return h.key.family == g.key.family && h.key.logic != g.key.logic }) {
			c.name += " in " + g.key.logic
		}
		for _, at := range groupBy(g.members, func(r row) float64 { return r.Value }) {
			c.samples = append(c.samples, sample{at.key, at.members})
		}
		slices.SortFunc(c.samples, func(a, b sample) int { return cmp.Compare(a.value, b.value) })
		curves = append(curves, c)
	}
	return curves
}

func (r row) kind() string { return cmp.Or(kindOf(r.answer()), unanswered) }

// kinds returns the kinds of answer that occur.
func (c curve) kinds() []string {
	var kinds []string
	for _, s := range c.samples {
		for _, r := range s.rows {
			kinds = append(kinds, r.kind())
		}
	}
	slices.Sort(kinds)
	return slices.Compact(kinds)
}

// crossover returns the value at which the share of a kind of answer first passes one half, by linear interpolation.
func (c curve) crossover(kind string) (float64, bool) {
	for i := 1; i < len(c.samples); i++ {
		before, after := c.samples[i-1], c.samples[i]
		if p, q := before.share(kind), after.share(kind); (p < 0.5) != (q < 0.5) {
			return before.value + (0.5-p)/(q-p)*(after.value-before.value), true
		}
	}
	return 0, false
}

func (s sample) share(kind string) float64 {
	n := 0
	for _, r := range s.rows {
		if r.kind() == kind {
			n++
		}
	}
	return float64(n) / float64(len(s.rows))
}

// measure reads a quantity off a run, if the run has it.
type measure func(Record) (float64, bool)

func timeTaken(r Record) (float64, bool) { return r.charged(), r.answered() || r.stopped() }

// median returns an engine's median. A run that has no answer, and so no full
// measure, ranks above all others; if the median is one of those, it is only a lower bound.
func (s sample) median(engine string, of measure) (value float64, exact, ok bool) {
	var finished, unfinished []float64
	for _, r := range s.rows {
		record, found := r.of(engine)
		x, measured := of(record)
		switch {
		case !found:
		case !record.answered():
			if _, ran := timeTaken(record); ran {
				unfinished = append(unfinished, x)
			}
		case measured:
			finished = append(finished, x)
		}
	}
	if len(finished) > 0 {
		largest := slices.Max(finished)
		for i := range unfinished {
			unfinished[i] = max(unfinished[i], largest)
		}
	}
	value, exact = median(slices.Concat(finished, unfinished)), len(finished) > len(unfinished)
	return value, exact, exact || value > 0
}
