package cdcl

import "github.com/tnorm-solver/tnorm/internal/solve/tuning"

// restartPolicy alternates between two modes of growing length, as CaDiCaL does.
// The focused mode restarts whenever recent lessons are worse than usual; the
// stable mode restarts seldom, which suits satisfiable and random problems.
type restartPolicy struct {
	recentGlue, usualGlue float64
	observed              float64
	last                  int64
	modeEnd               int64
	focused               bool
}

func (p *restartPolicy) observe(glue int32) {
	p.observed++
	p.recentGlue += (float64(glue) - p.recentGlue) / min(p.observed, 32)
	p.usualGlue += (float64(glue) - p.usualGlue) / min(p.observed, 8192)
}

func (p *restartPolicy) due(t *tuning.Search, conflicts int64, variant uint64) bool {
	if conflicts >= p.modeEnd {
		p.modeEnd = max(int64(t.FirstMode), 2*conflicts)
		p.focused = !p.focused != (conflicts == 0 && variant%2 == 1)
	}
	interval := int(conflicts - p.last)
	if interval >= t.StableInterval || p.focused && interval >= t.LeastInterval && p.recentGlue > float64(t.MarginPercent)/100*p.usualGlue {
		p.last = conflicts
		return true
	}
	return false
}
