package syntax

import (
	"errors"
	"fmt"
)

// The limits on input. Those on exponents and finite logics are package formula's.
const (
	maxFileSize     = 256 << 20
	maxDepth        = 100_000
	maxDigits       = 1000
	maxNestedPowers = 1e18       // the product of exponents that have other connectives between them
	maxVariables    = 30_000_000 // about as many as a DIMACS file of maxFileSize can mention
	maxIncludes     = 1000
	maxDefined      = 1_000_000  // subformulas that calls add to all the definitions of a file
	maxExpanded     = 10_000_000 // and to one problem
)

var errTooLarge = errors.New("the input is larger than the limit of 256 MiB; split it into several files")

func tooDeep(s *source, offset int) *Error {
	return s.errorAt(offset, "brackets nest deeper than the limit of 100,000; name inner parts with @let")
}

func tooLongFor(format string) error {
	return fmt.Errorf("the %s format cannot share subformulas as needed, and the file would be larger than the limit of 256 MiB", format)
}
