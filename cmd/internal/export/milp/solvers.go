package milp

import (
	"regexp"
	"strconv"
)

// Report is how a solver words its results.
type Report struct {
	optimal, infeasible string // patterns; the first captures the optimum
}

// The solvers whose reports are understood.
var (
	HiGHS = Report{
		optimal:    `(?ms)^\s*(?:Model +s|S)tatus\s*:?\s+Optimal\s*$.*?^\s*(?:Primal bound|Objective value\s*:)\s+(\S+)`,
		infeasible: `(?m)^\s*(?:Model +s|S)tatus\s*:?\s+(?:Infeasible|Primal infeasible or unbounded)\s*$`,
	}
	Cbc = Report{
		optimal:    `(?m)^(?:Result - Optimal solution found\s+Objective value:|Optimal objective)\s+(\S+)`,
		infeasible: `(?m)^(?:Result - (?:Problem proven|Linear relaxation) infeasible|Problem is infeasible|Pre-processing says infeasible|Primal ?[Ii]nfeasible)`,
	}
)

// Read finds the result in a solver's output, if there is one.
func (r Report) Read(output []byte) (optimum float64, feasible, ok bool) {
	if match := regexp.MustCompile(r.optimal).FindSubmatch(output); match != nil {
		optimum, err := strconv.ParseFloat(string(match[1]), 64)
		return optimum, true, err == nil
	}
	return 0, false, regexp.MustCompile(r.infeasible).Match(output)
}
