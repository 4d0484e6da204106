package jobs

import (
	"context"
	"time"

	"github.com/cliquechain/cliquechain/pkg/engine"
)

// A search starts from the best of startTrials trials on a graph of up to
// maxStartNodes nodes, where they take a second or so.
const (
	startTrials   = 150
	maxStartNodes = 2500
)

// prepare lays the groundwork and plans the other phases.
func (x *runExecutor) prepare(ctx context.Context) (Output, error) {
	g, err := x.groundwork.get(func() (*groundwork, error) { return x.spec.layGroundwork(ctx) })
	if err != nil {
		return Output{}, err
	}
	// Sequences of one length pose problems of much the same size, so the
	// first serves to plan for whichever is kept.
	first := &x.problem
	if x.spec.Sequences > 1 {
		first = new(memo[*engine.Problem])
	}
	problem, err := first.get(func() (*engine.Problem, error) { return x.pose(g, g.Sequence) })
	if err != nil {
		return Output{}, err
	}
	if x.spec.has(Exact) {
		if err := problem.CheckExactSize(); err != nil {
			return Output{}, err
		}
	}
	return jsonOutput(g, x.plan(problem)...)
}

func (x *runExecutor) plan(problem *engine.Problem) []Phase {
	spec, graph := x.spec, x.spec.Network.Graph
	size := runSize{nodes: int64(graph.Nodes()), edges: int64(graph.EdgeCount()), leaders: int64(spec.leaderCount())}

	var phases []Phase
	var total float64
	add := func(name string, fold Fold, tasks int64, taskCost float64) {
		phases = append(phases, newPhase(name, fold, tasks, asDuration(taskCost), x.batchSize))
		total += taskCost * float64(tasks)
	}
	if spec.has(Intersection) {
		// Even with no pairs, one task must supply the complete graph.
		add(phasePairs, FoldAnd, max(problem.Pairs(), 1), size.pairCost())
	}
	if spec.has(Randomized) {
		add(phaseTrials, FoldBest, spec.Repetitions, size.trialCost())
	}
	if spec.has(Search) || spec.has(Exact) {
		if spec.startPhase() == phaseStart {
			add(phaseStart, FoldBest, startTrials, size.trialCost())
		}
		restarts, steps := problem.SearchPlan(spec.Effort)
		add(phaseSearch, FoldBest, restarts, float64(steps))
	}
	if spec.has(Budget) {
		add(phaseBudget, FoldCollect, budgetTasks, size.budgetCost(spec.Budget))
	}
	if spec.Sequences > 1 {
		phases = append([]Phase{newPhase(phaseSequences, FoldBest, spec.Sequences, asDuration(total), x.batchSize)}, phases...)
	}
	if spec.has(Exact) {
		add(phaseExact, FoldCollect, 1, float64(10*time.Second)*float64(spec.Effort))
	}
	add(phaseMeasure, FoldCollect, measuresBeforeResults+int64(len(spec.Algorithms)), 500*size.traversalCost())
	add(phaseFinish, FoldCollect, 1, 10*size.traversalCost())
	return phases
}

// startPhase names the phase whose best trial starts the search, or is empty.
// Either phase runs the same trials, so a search's result does not depend on
// the algorithms beside it.
func (r *RunSpec) startPhase() string {
	switch {
	case r.Network.Graph.Nodes() > maxStartNodes:
		return ""
	case r.has(Randomized) && r.Repetitions == startTrials:
		return phaseTrials
	}
	return phaseStart
}

func (x *runExecutor) pose(g *groundwork, sequence engine.Sequence) (*engine.Problem, error) {
	return engine.NewProblem(x.spec.Network.Graph, g.Leaders, sequence, x.spec.Preserve)
}

func (x *runExecutor) loadGroundwork(ctx context.Context) (*groundwork, error) {
	return x.groundwork.get(func() (*groundwork, error) { return readJSON[groundwork](ctx, x.ledger, 0, 0) })
}

// loadProblem returns the requirement of the sequence that the run keeps.
func (x *runExecutor) loadProblem(ctx context.Context) (*engine.Problem, error) {
	return x.problem.get(func() (*engine.Problem, error) {
		g, err := x.loadGroundwork(ctx)
		if err != nil {
			return nil, err
		}
		sequence := g.Sequence
		if x.spec.Sequences > 1 {
			if sequence, err = x.bestSequence(ctx, g); err != nil {
				return nil, err
			}
		}
		return x.pose(g, sequence)
	})
}
