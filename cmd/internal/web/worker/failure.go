package worker

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/tnorm-solver/tnorm/formula"
)

// Failure is the body of every response that is not an answer.
type Failure struct {
	Status  int           `json:"-"`
	Message string        `json:"error"`
	Cause   formula.Cause `json:"cause"`
	// Line and Column are the place of a syntax error.
	Line   int `json:"line,omitempty"`
	Column int `json:"column,omitempty"`
}

func (f *Failure) Error() string { return f.Message }

// Refusal is the failure of a request that is at fault itself.
func Refusal(status int, message string) *Failure {
	return &Failure{Status: status, Cause: formula.BadInput, Message: message}
}

// Explain words an error for the client, naming the limit that was reached.
func (l Limits) Explain(err error) *Failure {
	if failure, ok := errors.AsType[*Failure](err); ok {
		return failure
	}
	failure := &Failure{Status: http.StatusUnprocessableEntity, Cause: formula.CauseOf(err), Message: err.Error()}
	switch failure.Cause {
	case formula.Timeout:
		failure.Message = fmt.Sprintf("no answer within %v, the server's limit for a request", l.Time)
	case formula.Memory:
		failure.Message = fmt.Sprintf("the work needs over %v of memory, the server's limit for a request", l.Memory)
	case formula.Interrupted:
		failure.Status, failure.Message = http.StatusServiceUnavailable, "the work was stopped"
	case formula.BadInput:
		failure.Status = http.StatusBadRequest
	case formula.SolverFailed, formula.BadEvidence:
		failure.Status = http.StatusInternalServerError
	default:
	}
	return failure
}
