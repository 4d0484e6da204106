package jobs

import (
	"context"
	"time"
)

// Phase is a number of tasks and a way to fold their outputs. A phase starts
// when every batch of the one before has been folded.
type Phase struct {
	Name  string `json:"name"`
	Fold  Fold   `json:"fold"`
	Tasks int64  `json:"tasks"` // at least 1
	// BatchSize is the number of tasks to a batch; the last may have fewer.
	BatchSize int64 `json:"batch_size"`
	// TaskCost estimates one task's time on one core, for scheduling and
	// progress. No result depends on it.
	TaskCost time.Duration `json:"task_cost"`
}

// FirstPhase returns the phase with which every job begins. Its one task
// plans those that follow.
func FirstPhase() Phase {
	return Phase{Name: "prepare", Fold: FoldCollect, Tasks: 1, BatchSize: 1, TaskCost: minBatchCost}
}

// Batches are sized to lie between these costs: long enough to outweigh a
// message, short enough to share workers fairly and to lose little.
const (
	minBatchCost = 50 * time.Millisecond
	maxBatchCost = time.Second
)

// newPhase sizes the batches by cost, unless batchSize is set.
func newPhase(name string, fold Fold, tasks int64, taskCost time.Duration, batchSize int64) Phase {
	taskCost = max(taskCost, 1)
	if batchSize <= 0 {
		const wantedBatches = 256
		batchCost := min(max(float64(taskCost)*float64(tasks)/wantedBatches, float64(minBatchCost)), float64(maxBatchCost))
		batchSize = max(1, int64(batchCost)/int64(taskCost))
	}
	return Phase{Name: name, Fold: fold, Tasks: tasks, BatchSize: min(batchSize, tasks), TaskCost: taskCost}
}

// Batches returns the number of batches in the phase.
func (p Phase) Batches() int64 { return (p.Tasks + p.BatchSize - 1) / p.BatchSize }

// Range returns the tasks of one batch, from inclusive and to exclusive.
func (p Phase) Range(batch int64) (from, to int64) {
	from = batch * p.BatchSize
	return from, min(from+p.BatchSize, p.Tasks)
}

// Executor computes the tasks of one job. It keeps what tasks share, such as
// the graph, so a worker opens it once. It is safe for concurrent use.
type Executor interface {
	// Execute computes one batch. The output depends only on the spec, the
	// earlier phases and the range of tasks. An error that wraps ErrInvalid
	// would recur, so the batch should not be retried.
	Execute(ctx context.Context, phase int, batch int64) (Output, error)
}

// Progress says how far a job's current phase has come.
type Progress struct {
	Phase       string
	Done, Tasks int64
}
