package smtlib

import (
	"errors"
	"os/exec"
)

// StartGroup fails, since a browser has no processes.
func StartGroup(*exec.Cmd) (kill func(), err error) { return nil, errors.ErrUnsupported }
