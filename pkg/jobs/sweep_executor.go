package jobs

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/cliquechain/cliquechain/pkg/engine"
)

// sweepExecutor computes the tasks of a sweep.
type sweepExecutor struct {
	spec       *SweepSpec
	points     []sweepPoint
	batchSize  int64
	fanOutCost time.Duration
	ledger     Ledger

	lineups memo[[]lineup] // by phase, or fannedOut
	large   subJobCache
}

func newSweepExecutor(spec *SweepSpec, batchSize int64, ledger Ledger) *sweepExecutor {
	return &sweepExecutor{spec: spec, points: spec.points(), batchSize: batchSize, fanOutCost: fanOutCost, ledger: ledger}
}

func (x *sweepExecutor) Execute(ctx context.Context, index int, batch int64) (Output, error) {
	phases, err := phasesHolding(ctx, x.ledger, index, batch)
	if err != nil {
		return Output{}, err
	}
	if index == 0 {
		return x.prepare()
	}
	lineups, err := x.loadLineups(ctx)
	if err != nil {
		return Output{}, err
	}
	switch {
	case index < len(lineups):
		from, to := phases[index].Range(batch)
		return x.solveRange(ctx, &lineups[index], from, to)
	case phases[index].Name == phasePlanning:
		return x.planRound(ctx, &lineups[fannedOut], index, index == len(lineups))
	case phases[index].Name == phaseFanOut:
		return x.runShard(ctx, &lineups[fannedOut], index, batch)
	}
	return jsonOutput(x.spec.Size(x.batchSize))
}

func (x *sweepExecutor) prepare() (Output, error) {
	plan, phases := planSweep(x.points, instanceCosts(x.points), x.fanOutCost, x.batchSize)
	if slices.Contains(plan.Phases, fannedOut) {
		return jsonOutput(plan, append(phases, singleTask(phasePlanning))...)
	}
	return jsonOutput(plan, append(phases, singleTask(phaseFinish))...)
}

func (x *sweepExecutor) loadLineups(ctx context.Context) ([]lineup, error) {
	return x.lineups.get(func() ([]lineup, error) {
		plan, err := readSweepPlan(ctx, x.ledger, len(x.points))
		if err != nil {
			return nil, err
		}
		if plan.Engine != engine.Version {
			return nil, invalidf("the sweep was begun by engine %d, whose rows engine %d would not match: start it afresh", plan.Engine, engine.Version)
		}
		return plan.lineups(x.points), nil
	})
}

// solveRange runs small instances whole. One that fails becomes a record of
// its error, since it would fail again.
func (x *sweepExecutor) solveRange(ctx context.Context, l *lineup, from, to int64) (Output, error) {
	var records []byte
	for position := from; position < to; position++ {
		var one *instance
		var document *Document
		err := contained(func() (err error) {
			if one, err = x.instance(ctx, l, position); err == nil {
				document, err = solveRun(ctx, &one.run)
			}
			return err
		})
		switch {
		case ctx.Err() != nil:
			return Output{}, ctx.Err()
		case err != nil:
			records = appendFailure(records, err.Error())
		default:
			records = appendRecord(records, one, document)
		}
	}
	return Output{Data: records}, nil
}

// contained turns a panic into an error, so that it costs one row and not the sweep.
func contained(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a bug in cliquechain stopped this instance: %v", cause)
		}
	}()
	return work()
}

// instance is one run of a sweep, with its graph drawn.
type instance struct {
	run     RunSpec
	redraws int
}

func (x *sweepExecutor) instance(ctx context.Context, l *lineup, position int64) (_ *instance, err error) {
	index, number := l.at(position)
	p := x.points[index]
	one := &instance{run: RunSpec{
		Leaders: p.leaders.Names, RandomLeaders: p.leaders.Random, SelectLeaders: p.leaders.Select,
		Sequence: p.entry.Sequence, Options: *p.options,
	}}
	run := &one.run
	run.Seed = p.seeds(x.spec.Seed)(number)
	if p.model == nil {
		_, graph := p.split(number)
		run.Network = p.entry.File.Graphs[graph]
	} else if run.Network, one.redraws, err = Generate(ctx, *p.model, run.Seed); err != nil {
		return nil, err
	}
	// One list serves many graphs, each of which has some of its pairs already.
	run.Candidates = slices.DeleteFunc(slices.Clone(p.entry.Candidates), func(c engine.Candidate) bool {
		return run.Network.Graph.HasEdge(c.U, c.V)
	})
	return one, nil
}
