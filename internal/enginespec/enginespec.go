// Package enginespec reads an engine as --engines writes it: a name and its options, with colons between them.
package enginespec

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tnorm-solver/tnorm/frontend"
)

// Help says what may follow an engine's name.
const Help = `An engine takes options after colons: an encoding (z3:log, cdcl:regular),
dpll:basic-rules, dpll:method=minmax, dpll:max-steps=N, cdcl:portfolio=N, cdcl:certify.`

// Normal returns a label in lower case and without spaces around it, as results name it.
func Normal(label string) string { return strings.ToLower(strings.TrimSpace(label)) }

// Parse reads a normal label such as "z3:log" or "dpll:basic:max-steps=1000". The engine "smt" gets the command.
// An error for an unknown name also offers the others, which the caller knows.
func Parse(label, smtCommand string, others ...string) (frontend.Options, error) {
	words := strings.Split(label, ":")
	o := frontend.Options{Engine: words[0]}
	if !slices.Contains(frontend.Engines(), o.Engine) {
		return o, fmt.Errorf("unknown engine %q: use one of %s", o.Engine, strings.Join(append(frontend.Engines(), others...), ", "))
	}
	if o.Engine == "smt" {
		o.SMTCommand = smtCommand
	}
	for _, word := range words[1:] {
		name, value, _ := strings.Cut(word, "=")
		n, err := strconv.Atoi(value)
		switch isDPLL := o.Engine == "dpll"; {
		case slices.Contains(frontend.Encodings(), word):
			o.Encoding = word
		case isDPLL && (word == "basic-rules" || word == "basic"):
			o.BasicRules = true
		case isDPLL && (name == "method" || word == "binary" || word == "minmax"):
			o.Method = strings.TrimPrefix(word, "method=")
		case isDPLL && name == "max-steps" && err == nil:
			o.MaxSteps = n
		case !isDPLL && !IsOutside(o) && name == "portfolio" && err == nil:
			o.Portfolio = n
		case !isDPLL && !IsOutside(o) && word == "certify":
			o.Certify = true
		default:
			return o, fmt.Errorf("%s has no option %q: dpll takes basic-rules, method=binary, method=minmax and max-steps=N, cdcl takes portfolio=N and certify, and the encodings are %s",
				o.Engine, word, strings.Join(frontend.Encodings(), ", "))
		}
	}
	return o, nil
}

// IsOutside reports whether o names an SMT solver.
func IsOutside(o frontend.Options) bool {
	return o.Engine != "auto" && o.Engine != "cdcl" && o.Engine != "dpll"
}
