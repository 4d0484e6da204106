package jobs

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine"
)

// The phases of a run, in order. It has those that its options call for.
const (
	phasePrepare   = "prepare"
	phaseSequences = "sequences"
	phasePairs     = "pairs"
	phaseTrials    = "trials"
	phaseStart     = "warm-up"
	phaseSearch    = "search"
	phaseExact     = "exact"
	phaseBudget    = "budget"
	phaseMeasure   = "measure"
	phaseFinish    = "finish"
)

// runExecutor computes the tasks of a run. Each memo is derived from the spec
// and the ledger alone, so it is the same on every worker.
type runExecutor struct {
	spec      *RunSpec
	batchSize int64
	ledger    Ledger

	groundwork memo[*groundwork]
	problem    memo[*engine.Problem]
	trials     memo[*engine.Trials]
	start      memo[*engine.Augmentation]
	outcomes   []memo[*outcome] // one for each algorithm
}

func newRunExecutor(spec *RunSpec, batchSize int64, ledger Ledger) *runExecutor {
	return &runExecutor{spec: spec, batchSize: batchSize, ledger: ledger, outcomes: make([]memo[*outcome], len(spec.Algorithms))}
}

func (x *runExecutor) Execute(ctx context.Context, index int, batch int64) (Output, error) {
	phases, err := phasesHolding(ctx, x.ledger, index, batch)
	if err != nil {
		return Output{}, err
	}
	from, to := phases[index].Range(batch)
	output, err := x.execute(ctx, phases[index].Name, from, to)
	if errors.Is(err, engine.ErrTooLarge) {
		err = invalid(err)
	}
	return output, err
}

func (x *runExecutor) execute(ctx context.Context, phase string, from, to int64) (Output, error) {
	switch phase {
	case phasePrepare:
		return x.prepare(ctx)
	case phaseSequences:
		return bestOf(ctx, from, to, x.trySequence)
	case phasePairs:
		return x.intersectChains(ctx, from, to)
	case phaseTrials, phaseStart:
		return x.runTrials(ctx, from, to)
	case phaseSearch:
		return bestOf(ctx, from, to, x.search)
	case phaseExact:
		return collect(ctx, from, to, x.prove)
	case phaseBudget:
		return collect(ctx, from, to, x.spendBudget)
	case phaseMeasure:
		return collect(ctx, from, to, x.measure)
	case phaseFinish:
		return x.finish(ctx)
	}
	return Output{}, fmt.Errorf("a run has no phase %q", phase)
}

// runUntil executes a fresh run on the calling goroutine, stopping before the
// named phase. It lays its own groundwork when given none.
func runUntil(ctx context.Context, spec *RunSpec, g *groundwork, stop string) (*runExecutor, error) {
	ledger := newMemoryLedger()
	x := newRunExecutor(spec, 0, ledger)
	x.groundwork.value, x.groundwork.known = g, g != nil
	for index := 0; ledger.phases[index].Name != stop; index++ {
		if err := runPhase(ctx, x, ledger, Local{Workers: 1}, index, ledger.phases[index]); err != nil {
			return nil, err
		}
	}
	return x, nil
}

// solveRun is Run on the calling goroutine, for the figures alone: the
// document lists no edges.
func solveRun(ctx context.Context, spec *RunSpec) (*Document, error) {
	if err := spec.validate(); err != nil {
		return nil, invalid(err)
	}
	x, err := runUntil(ctx, spec, nil, phaseFinish)
	if err != nil {
		return nil, err
	}
	return x.document(ctx)
}

// findPhase returns the named phase and its index, which is -1 if the run has none.
func (x *runExecutor) findPhase(ctx context.Context, name string) (int, Phase, error) {
	phases, err := x.ledger.Phases(ctx)
	index := slices.IndexFunc(phases, func(p Phase) bool { return p.Name == name })
	if err != nil || index < 0 {
		return -1, Phase{}, err
	}
	return index, phases[index], nil
}

func (x *runExecutor) folded(ctx context.Context, name string) (Output, error) {
	index, _, err := x.findPhase(ctx, name)
	if err != nil {
		return Output{}, err
	}
	return x.ledger.Folded(ctx, index)
}

// bestOf folds a range of FoldBest tasks, each of which yields a score and data.
func bestOf(ctx context.Context, from, to int64, task func(context.Context, int64) (int64, []byte, error)) (Output, error) {
	var best Output
	for index := from; index < to; index++ {
		score, data, err := task(ctx, index)
		if err != nil {
			return Output{}, err
		}
		output := Output{Data: data, Score: score, Index: index, Min: score}
		if index > from {
			output = FoldBest.merge(best, output)
		}
		best = output
	}
	return best, nil
}

// collect runs a range of FoldCollect tasks, and lists their values as JSON.
func collect[Value any](ctx context.Context, from, to int64, task func(context.Context, int64) (Value, error)) (Output, error) {
	values := make([]Value, to-from)
	for i := range values {
		var err error
		if values[i], err = task(ctx, from+int64(i)); err != nil {
			return Output{}, err
		}
	}
	return jsonOutput(values)
}

// collected returns the values of all the tasks of a phase that used collect.
func collected[Value any](ctx context.Context, x *runExecutor, name string) ([]Value, error) {
	index, phase, err := x.findPhase(ctx, name)
	if err != nil {
		return nil, err
	}
	var values []Value
	for batch := int64(0); int64(len(values)) < max(phase.Tasks, 1); batch++ {
		more, err := readJSON[[]Value](ctx, x.ledger, index, batch)
		if err != nil {
			return nil, err
		}
		values = append(values, *more...)
	}
	return values, nil
}
