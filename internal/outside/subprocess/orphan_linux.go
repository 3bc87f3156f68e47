package subprocess

import "syscall"

// dieWithParent ends the solver even if we are killed with no chance to do so.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }
