// Package invariant lets the solver core check itself, in a build with the tag
// "invariants". A check stands behind `if invariant.Checked`, so other builds have none.
package invariant

import "fmt"

// Require panics unless the invariant, which the format states, holds.
func Require(holds bool, format string, args ...any) {
	if !holds {
		panic("broken invariant: " + fmt.Sprintf(format, args...))
	}
}
