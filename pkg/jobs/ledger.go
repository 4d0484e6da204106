package jobs

import (
	"context"
	"encoding/json"
	"fmt"
)

// Ledger is where a task reads what earlier phases folded: memory for the
// local runner, Redis for the fleet. Phases are given by their index.
type Ledger interface {
	// Phases returns the phases planned so far, starting with FirstPhase.
	Phases(ctx context.Context) ([]Phase, error)
	// Folded returns the output of a finished FoldAnd or FoldBest phase.
	Folded(ctx context.Context, phase int) (Output, error)
	// Collected returns the Data of one batch of a finished FoldCollect phase.
	Collected(ctx context.Context, phase int, batch int64) ([]byte, error)
}

// localLedger is a Ledger that the local runner can write.
type localLedger interface {
	Ledger
	// recorded reports whether an earlier, interrupted run finished a batch.
	recorded(phase int, batch int64) bool
	// record folds in a batch's output, once. It is called concurrently.
	record(phase int, batch int64, output Output) error
}

// phasesHolding returns the phases so far, once it is sure that they hold a batch.
func phasesHolding(ctx context.Context, ledger Ledger, phase int, batch int64) ([]Phase, error) {
	phases, err := ledger.Phases(ctx)
	if err == nil && (phase < 0 || phase >= len(phases) || batch < 0 || batch >= phases[phase].Batches()) {
		err = fmt.Errorf("the job has no batch %d of phase %d", batch, phase)
	}
	return phases, err
}

// readJSON decodes one collected batch.
func readJSON[Value any](ctx context.Context, ledger Ledger, phase int, batch int64) (*Value, error) {
	data, err := ledger.Collected(ctx, phase, batch)
	if err != nil {
		return nil, err
	}
	value := new(Value)
	if err := json.Unmarshal(data, value); err != nil {
		return nil, fmt.Errorf("batch %d of phase %d is damaged: %w", batch, phase, err)
	}
	return value, nil
}

func jsonOutput[Value any](value Value, next ...Phase) (Output, error) {
	data, err := json.Marshal(value)
	return Output{Data: data, Next: next}, err
}
