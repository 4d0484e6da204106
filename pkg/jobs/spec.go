package jobs

import (
	"bytes"
	"encoding/json"
	"fmt"
)

// Format is the version of encoded specs, results and documents.
const Format = 1

// Spec is all that a job needs: it never names a file to read. It holds one
// kind of job.
type Spec struct {
	Run   *RunSpec   `json:"run,omitempty"`
	Sweep *SweepSpec `json:"sweep,omitempty"`
	// BatchSize is the number of tasks to a message, or 0 to size batches by
	// cost. It never changes a result.
	BatchSize int64 `json:"batch_size,omitempty"`
}

// work is one kind of job.
type work interface {
	validate() error
	describe() string
	tasks() int64
	open(batchSize int64, ledger Ledger) Executor
}

func (s *Spec) work() (work, error) {
	if (s.Run == nil) == (s.Sweep == nil) {
		return nil, invalidf("a job must be either a run or a sweep")
	}
	if s.Sweep != nil {
		return s.Sweep, nil
	}
	return s.Run, nil
}

// Validate makes every check that is quick. Its errors match ErrInvalid.
func (s *Spec) Validate() error {
	w, err := s.work()
	if err != nil {
		return err
	}
	if s.BatchSize < 0 {
		return invalidf("the batch size must be at least 1, not %d", s.BatchSize)
	}
	return invalid(w.validate())
}

// Describe returns a line about a valid spec, for lists of jobs.
func (s *Spec) Describe() string {
	w, err := s.work()
	if err != nil {
		return err.Error()
	}
	return w.describe()
}

// Tasks estimates the number of tasks of a valid spec, before any has run.
func (s *Spec) Tasks() int64 {
	w, err := s.work()
	if err != nil {
		return 0
	}
	return w.tasks()
}

// Open returns the executor of a job whose progress is in the ledger.
func Open(spec *Spec, ledger Ledger) (Executor, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	w, err := spec.work()
	if err != nil {
		return nil, err
	}
	return w.open(spec.BatchSize, ledger), nil
}

type encodedSpec struct {
	Format int `json:"format"`
	*Spec
}

// Encode returns the spec as JSON. Equal specs give equal bytes.
func (s *Spec) Encode() ([]byte, error) { return json.Marshal(encodedSpec{Format, s}) }

// DecodeSpec reverses Encode, and validates the spec.
func DecodeSpec(data []byte) (*Spec, error) {
	encoded := encodedSpec{Spec: new(Spec)}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&encoded)
	// A newer format explains an unknown field better than its name does.
	if err == nil || encoded.Format > Format {
		err = checkFormat(encoded.Format)
	}
	if err != nil {
		return nil, invalidf("cannot read the job: %w", err)
	}
	if err := encoded.Validate(); err != nil {
		return nil, err
	}
	return encoded.Spec, nil
}

func checkFormat(format int) error {
	if format < 1 || format > Format {
		return fmt.Errorf("it has format %d, and this version reads format %d", format, Format)
	}
	return nil
}
