//go:build !invariants

package invariant

// Checked says whether this build checks invariants.
const Checked = false
