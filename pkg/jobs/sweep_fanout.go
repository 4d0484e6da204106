package jobs

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// A large instance is a run of its own, a sub-job. A wave of them advances
// together: each round of the sweep runs the next phase of every one, cut into
// shards, and the planning task after it works out the following round.
const (
	waveSize  = 64
	maxShards = 64
	// Every shard's output is stored, and that of FoldAnd is a bitmap of all pairs.
	maxAndShards = 4
)

// round is the output of a planning task.
type round struct {
	// Records are those of the wave that has just ended, if one has.
	Records []byte `json:"records,omitempty"`
	// Jobs is the current wave, which starts at position First of the lineup.
	First int64    `json:"first"`
	Jobs  []subJob `json:"jobs,omitempty"`
}

// subJob is how far one large instance has come.
type subJob struct {
	Phases []Phase `json:"phases,omitempty"`
	// Shards tells where each phase that has started is run.
	Shards []shardRange `json:"shards,omitempty"`
	// Record is set once the instance has finished or failed.
	Record []byte `json:"record,omitempty"`
}

// shardRange is Count tasks of one of the sweep's phases, from First.
type shardRange struct {
	Phase int   `json:"phase"`
	First int64 `json:"first"`
	Count int64 `json:"count"`
}

// batches returns those that a shard runs, from inclusive and to exclusive.
func (r shardRange) batches(phase Phase, shard int64) (from, to int64) {
	return shard * phase.Batches() / r.Count, (shard + 1) * phase.Batches() / r.Count
}

// shardOutput has one of its fields set.
type shardOutput struct {
	// Outputs has one for each batch of a FoldCollect phase, or else their fold.
	Outputs []Output `json:"outputs,omitempty"`
	Record  []byte   `json:"record,omitempty"`
	Failure string   `json:"failure,omitempty"`
}

// planRound is the planning task with the given index among the phases.
func (x *sweepExecutor) planRound(ctx context.Context, l *lineup, index int, isFirst bool) (Output, error) {
	r := new(round)
	if !isFirst {
		var err error
		if r, err = readJSON[round](ctx, x.ledger, index-2, 0); err != nil {
			return Output{}, err
		}
		r.Records = nil
	}
	for i := range r.Jobs {
		if err := r.Jobs[i].advance(ctx, x.ledger); err != nil {
			return Output{}, err
		}
	}
	if !slices.ContainsFunc(r.Jobs, func(job subJob) bool { return job.Record == nil }) {
		r.nextWave(l.total)
	}
	if len(r.Jobs) == 0 {
		return jsonOutput(r, singleTask(phaseFinish))
	}
	fanOut := r.assignShards(index + 1)
	return jsonOutput(r, fanOut, singleTask(phasePlanning))
}

// advance takes in the phase that has just run. Only one of a single task can
// add phases or end the job. A failure in any other comes to light in the next
// such phase that needs its output.
func (j *subJob) advance(ctx context.Context, ledger Ledger) error {
	current := len(j.Shards) - 1
	if j.Record != nil || j.Shards[current].Count > 1 {
		return nil
	}
	shard, err := readJSON[shardOutput](ctx, ledger, j.Shards[current].Phase, j.Shards[current].First)
	switch {
	case err != nil:
		return err
	case shard.Failure != "":
		*j = subJob{Record: appendFailure(nil, shard.Failure)}
	case shard.Record != nil:
		*j = subJob{Record: shard.Record}
	default:
		j.Phases = append(j.Phases, shard.Outputs[0].Next...)
	}
	return nil
}

func (r *round) nextWave(instances int64) {
	for _, job := range r.Jobs {
		r.Records = append(r.Records, job.Record...)
	}
	r.First += int64(len(r.Jobs))
	r.Jobs = make([]subJob, min(waveSize, instances-r.First))
	for i := range r.Jobs {
		r.Jobs[i].Phases = []Phase{FirstPhase()}
	}
}

// assignShards starts the next phase of every job, as the sweep's phase of the
// given index.
func (r *round) assignShards(index int) Phase {
	var tasks int64
	var cost float64
	for i := range r.Jobs {
		job := &r.Jobs[i]
		if job.Record != nil {
			continue
		}
		phase := job.Phases[len(job.Shards)]
		count := min(phase.Batches(), maxShards)
		if phase.Fold == FoldAnd {
			count = min(count, maxAndShards)
		}
		job.Shards = append(job.Shards, shardRange{Phase: index, First: tasks, Count: count})
		tasks += count
		cost += float64(phase.Tasks) * float64(phase.TaskCost)
	}
	return newPhase(phaseFanOut, FoldCollect, tasks, asDuration(cost/float64(tasks)), 1)
}

// runShard is one task of a round.
func (x *sweepExecutor) runShard(ctx context.Context, l *lineup, index int, task int64) (Output, error) {
	r, err := readJSON[round](ctx, x.ledger, index-1, 0)
	if err != nil {
		return Output{}, err
	}
	i := slices.IndexFunc(r.Jobs, func(job subJob) bool {
		return job.Record == nil && task < job.Shards[len(job.Shards)-1].First+job.Shards[len(job.Shards)-1].Count
	})
	if i < 0 {
		return Output{}, fmt.Errorf("no instance has task %d of phase %d", task, index)
	}
	job, position := &r.Jobs[i], r.First+int64(i)
	var shard shardOutput
	err = contained(func() error {
		open, err := x.large.get(position, job, x.ledger, func() (*instance, error) { return x.instance(ctx, l, position) })
		if err == nil {
			shard, err = open.runShard(ctx, job, task)
		}
		return err
	})
	switch {
	case ctx.Err() != nil:
		return Output{}, ctx.Err()
	case errors.As(err, new(ledgerError)):
		return Output{}, err
	case err != nil:
		shard = shardOutput{Failure: err.Error()}
	}
	return jsonOutput(shard)
}

func (o *openJob) runShard(ctx context.Context, job *subJob, task int64) (shardOutput, error) {
	index := len(job.Shards) - 1
	phase, shards := job.Phases[index], job.Shards[index]
	var outputs []Output
	from, to := shards.batches(phase, task-shards.First)
	for batch := from; batch < to; batch++ {
		output, err := o.executor.Execute(ctx, index, batch)
		if err != nil {
			return shardOutput{}, err
		}
		if phase.Fold != FoldCollect && batch > from {
			outputs[0] = phase.Fold.merge(outputs[0], output)
		} else {
			outputs = append(outputs, output)
		}
	}
	if index+1 < len(job.Phases) || len(outputs[0].Next) > 0 {
		return shardOutput{Outputs: outputs}, nil
	}
	result, err := DecodeRunResult(outputs[0].Data)
	if err != nil {
		return shardOutput{}, err
	}
	return shardOutput{Record: appendRecord(nil, o.instance, result.Document)}, nil
}
