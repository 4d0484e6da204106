package engine

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/trial"
	"github.com/cliquechain/cliquechain/pkg/internal/rng"
)

// Trials runs the paper's Algorithm 2: try the missing edges in uniformly
// random order, and keep each one that leaves the requirement met. It is safe
// for concurrent use.
type Trials struct {
	problem    *Problem
	plan       *trial.Plan
	restricted bool
	candidates []Edge
	runners    sync.Pool
}

// TrialSummary describes a range of trials by the edges that they added.
type TrialSummary struct {
	Best  int64
	Index int64 // the first trial to reach Best
	Sum   int64
	Min   int64
}

// CheckTrialSize refuses a graph that is too large for Algorithm 2, which
// visits every pair of nodes.
func CheckTrialSize(g *Graph) error {
	if g.Nodes() > trial.MaxNodes {
		return fmt.Errorf("%w: the randomized algorithm tries pairs one by one, and takes up to %d nodes, not %d; use search",
			ErrTooLarge, trial.MaxNodes, g.Nodes())
	}
	return nil
}

// Trials prepares trials over all missing edges, in O(n²), or over the
// candidates alone when they are not nil. Their costs play no part.
func (p *Problem) Trials(candidates []Candidate) (*Trials, error) {
	if err := CheckTrialSize(p.graph); err != nil {
		return nil, err
	}
	t := &Trials{problem: p, restricted: candidates != nil}
	var err error
	if t.restricted {
		if t.candidates, err = p.graph.missingAmong(candidates); err != nil {
			return nil, err
		}
		t.plan, err = trial.NewAmong(p.space, slices.Values(t.candidates))
	} else {
		t.plan, err = trial.New(p.space)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w; use search", ErrTooLarge, err)
	}
	return t, nil
}

// Contested returns the number of pairs that one order of edges keeps and
// another may lose. A trial's cost grows with it.
func (t *Trials) Contested() int64 { return int64(t.plan.Contested()) }

// Best runs the trials numbered from inclusive to exclusive. Trial i depends
// on the seed and i alone, and allocates nothing.
func (t *Trials) Best(ctx context.Context, seed uint64, from, to int64) (TrialSummary, error) {
	runner := t.runner()
	defer t.runners.Put(runner)
	summary := TrialSummary{Best: -1, Min: math.MaxInt64}
	for i := from; i < to; i++ {
		if err := ctx.Err(); err != nil {
			return TrialSummary{}, err
		}
		added := runTrial(runner, seed, i)
		if added > summary.Best {
			summary.Best, summary.Index = added, i
		}
		summary.Sum += added
		summary.Min = min(summary.Min, added)
	}
	return summary, nil
}

// Replay runs one trial again and returns its graph: as levels, or as edges
// when there are candidates.
func (t *Trials) Replay(seed uint64, index int64) *Augmentation {
	runner := t.runner()
	defer t.runners.Put(runner)
	runTrial(runner, seed, index)
	if !t.restricted {
		return t.problem.fromAssignment(runner.Levels())
	}
	kept := slices.DeleteFunc(slices.Clone(t.candidates), func(e Edge) bool { return !runner.Kept(e.U, e.V) })
	return fromEdges(t.problem.graph, kept)
}

func (t *Trials) runner() *trial.Runner {
	if runner, ok := t.runners.Get().(*trial.Runner); ok {
		return runner
	}
	return t.plan.NewRunner()
}

func runTrial(runner *trial.Runner, seed uint64, index int64) int64 {
	stream := rng.New(seed, "trial", uint64(index))
	return runner.Run(&stream)
}
