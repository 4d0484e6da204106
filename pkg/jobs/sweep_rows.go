package jobs

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"slices"

	"github.com/cliquechain/cliquechain/pkg/jobs/internal/record"
)

// WriteSweepRows writes a finished sweep as CSV, with a row for each instance
// and algorithm, point by point. It holds one batch of each phase at a time.
func WriteSweepRows(ctx context.Context, w io.Writer, spec *SweepSpec, ledger Ledger) error {
	points := spec.points()
	plan, err := readSweepPlan(ctx, ledger, len(points))
	if err != nil {
		return err
	}
	phases, err := ledger.Phases(ctx)
	if err != nil {
		return err
	}
	streams := make([]recordStream, 1+int(slices.Max(plan.Phases)))
	for phase := range streams {
		streams[phase].fetch = batchesOf(ledger, phase)
	}
	streams[fannedOut].fetch = wavesOf(ledger, phases)

	out := csv.NewWriter(w)
	if err := out.Write(rowHeader()); err != nil {
		return err
	}
	for i, p := range points {
		rows := newRowWriter(out, p, spec.Seed, plan.Engine)
		for number := range p.instances() {
			reader, err := streams[plan.Phases[i]].next(ctx)
			if err == nil {
				err = rows.write(number, reader)
			}
			if err != nil {
				return err
			}
		}
	}
	out.Flush()
	return out.Error()
}

// recordStream reads the records of one lineup in order.
type recordStream struct {
	reader record.Reader
	fetch  func(context.Context) ([]byte, error)
}

// next returns a reader that stands at the next record.
func (s *recordStream) next(ctx context.Context) (_ *record.Reader, err error) {
	for len(s.reader.Data) == 0 && err == nil {
		if err = ctx.Err(); err == nil {
			s.reader.Data, err = s.fetch(ctx)
		}
	}
	return &s.reader, err
}

func batchesOf(ledger Ledger, phase int) func(context.Context) ([]byte, error) {
	batch := int64(-1)
	return func(ctx context.Context) ([]byte, error) {
		batch++
		return ledger.Collected(ctx, phase, batch)
	}
}

func wavesOf(ledger Ledger, phases []Phase) func(context.Context) ([]byte, error) {
	index := 0
	return func(ctx context.Context) ([]byte, error) {
		for index++; index < len(phases); index++ {
			if phases[index].Name == phasePlanning {
				r, err := readJSON[round](ctx, ledger, index, 0)
				if err != nil {
					return nil, err
				}
				return r.Records, nil
			}
		}
		return nil, errors.New("the sweep has not finished")
	}
}
