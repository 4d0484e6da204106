package jobs

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/cliquechain/cliquechain/pkg/engine"
	"github.com/cliquechain/cliquechain/pkg/jobs/internal/generate"
)

// After prepare, a sweep has a phase of instances for each order of cost, so
// that batches of one size suit all of a phase. Instances too large for a task
// follow, in turns of planning and fanning out.
const (
	phaseInstances = "instances"
	phasePlanning  = "planning"
	phaseFanOut    = "large instances"
)

// fanOutCost is the estimate above which an instance is cut into tasks.
const fanOutCost = 3 * time.Second

// sweepPlan is the output of prepare. It is stored, and not worked out again,
// so that a later version, with other estimates, still finds the rows.
type sweepPlan struct {
	Format int `json:"format"`
	Engine int `json:"engine"`
	// Phases gives the phase that runs each point, or fannedOut.
	Phases []uint8 `json:"phases"`
}

const fannedOut = 0

// instanceCosts estimates an instance of each point; for a file, its largest.
func instanceCosts(points []sweepPoint) []time.Duration {
	costs := make([]time.Duration, len(points))
	var size runSize
	for i, p := range points {
		if p.model != nil {
			size.nodes, size.edges = int64(p.model.Nodes), generate.ExpectedEdges(*p.model)
		} else if i == 0 || points[i-1].entry != p.entry {
			size = runSize{}
			for _, network := range p.entry.File.Graphs {
				size.nodes = max(size.nodes, int64(network.Graph.Nodes()))
				size.edges = max(size.edges, int64(network.Graph.EdgeCount()))
			}
		}
		size.leaders, size.selected = int64(p.leaders.count()), p.leaders.Select > 0
		costs[i] = p.options.roughCost(size)
	}
	return costs
}

// planSweep returns the phases of the instances that cost at most limit.
func planSweep(points []sweepPoint, costs []time.Duration, limit time.Duration, batchSize int64) (sweepPlan, []Phase) {
	order := func(cost time.Duration) int { return bits.Len64(uint64(cost)) / 3 }
	var orders []int
	for _, cost := range costs {
		if cost <= limit && !slices.Contains(orders, order(cost)) {
			orders = append(orders, order(cost))
		}
	}
	slices.Sort(orders)

	plan := sweepPlan{Format: Format, Engine: engine.Version, Phases: make([]uint8, len(points))}
	tasks, totals := make([]int64, len(orders)), make([]float64, len(orders))
	for i, p := range points {
		if costs[i] <= limit {
			o := slices.Index(orders, order(costs[i]))
			plan.Phases[i] = uint8(1 + o)
			tasks[o] += p.instances()
			totals[o] += float64(p.instances()) * float64(costs[i])
		}
	}
	phases := make([]Phase, len(orders))
	for o := range phases {
		name := phaseInstances
		if len(phases) > 1 {
			name = fmt.Sprintf("%s %d/%d", name, o+1, len(phases))
		}
		phases[o] = newPhase(name, FoldCollect, tasks[o], time.Duration(totals[o]/float64(tasks[o])), batchSize)
	}
	return plan, phases
}

func singleTask(name string) Phase { return newPhase(name, FoldCollect, 1, time.Millisecond, 1) }

func readSweepPlan(ctx context.Context, ledger Ledger, points int) (*sweepPlan, error) {
	plan, err := readJSON[sweepPlan](ctx, ledger, 0, 0)
	if err != nil {
		return nil, err
	}
	if err := checkFormat(plan.Format); err != nil {
		return nil, invalidf("cannot read the sweep: %w", err)
	}
	if len(plan.Phases) != points {
		return nil, invalidf("the ledger is of a sweep of %d points, and this one has %d", len(plan.Phases), points)
	}
	return plan, nil
}
