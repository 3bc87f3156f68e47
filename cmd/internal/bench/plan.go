package bench

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/tnorm-solver/tnorm/cmd/internal/batch"
	"github.com/tnorm-solver/tnorm/cmd/internal/gen"
	"github.com/tnorm-solver/tnorm/frontend"
	"github.com/tnorm-solver/tnorm/internal/enginespec"
	"github.com/tnorm-solver/tnorm/smt"
)

// Choose gives s the files and families that the arguments name, or else those of
// the experiment. An argument is a family only if no file has that name.
func (s *Suite) Choose(e Experiment, inputs batch.Inputs, args []string) (err error) {
	var words []string
	for _, arg := range args {
		_, err := os.Stat(arg)
		switch missing := err != nil && arg != "-"; {
		case missing && (gen.Known(arg) || words != nil && strings.Contains(arg, "=")):
			words = append(words, arg)
		case missing && !strings.ContainsAny(arg, `./\`):
			return fmt.Errorf("%q is neither a file nor one of the families of `tnorm gen --list`", arg)
		default:
			inputs.Paths = append(inputs.Paths, arg)
		}
	}
	if len(args)+len(inputs.Texts) == 0 {
		words = e.Families
	}
	if words == nil || len(inputs.Paths)+len(inputs.Texts) > 0 {
		if s.Files = &inputs; inputs.Validate() != nil {
			return errors.New("no input: name files, a family of `tnorm gen --list`, or an --experiment")
		}
	}
	if s.Families, err = gen.ParseWords(words); err != nil {
		return err
	}
	if s.Sweep, err = ParseSweep(e.Sweep); err != nil {
		return err
	}
	return s.Validate()
}

// Contenders reads the engines' labels. Without any, the subject meets every solver at hand.
func Contenders(labels []string, subject frontend.Options, mode Mode) ([]Engine, error) {
	if len(labels) == 0 {
		labels = []string{strings.TrimSuffix(subject.Engine+":"+subject.Encoding, ":")}
		installed := smt.Installed()
		for _, peer := range []string{"yices", "opensmt", "z3", "cvc5", "smt"} { // the one that is most often fastest first
			if peer != labels[0] && (slices.Contains(installed, peer) || peer == "smt" && subject.SMTCommand != "") {
				labels = append(labels, peer)
			}
		}
		for _, peer := range filePeers() {
			if peer.available(mode) == nil {
				labels = append(labels, peer.name)
			}
		}
	}
	engines := make([]Engine, len(labels))
	for i, label := range labels {
		label = enginespec.Normal(label)
		e := Engine{Label: label, peer: filePeerNamed(label)}
		var err error
		if e.peer != nil {
			err = e.peer.available(mode)
		} else {
			e.Options, err = enginespec.Parse(label, subject.SMTCommand, FilePeers()...)
		}
		if err != nil {
			return nil, err
		}
		engines[i] = e
	}
	return engines, nil
}
