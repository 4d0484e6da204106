package jobs

import "time"

// runSize is what is known of a run before its graph exists.
type runSize struct {
	nodes, edges, leaders int64
	selected              bool
}

// The costs below are in nanoseconds on one core. No result depends on them.

func (s runSize) traversalCost() float64 { return 4 * float64(s.nodes+s.edges) }

// pairCost is a share of the one search that serves all the pairs of a node.
func (s runSize) pairCost() float64 {
	return 30 + (s.traversalCost()+float64(s.nodes*s.nodes)/256)/float64(s.leaders)
}

func (s runSize) trialCost() float64 { return 200 + float64(s.nodes*s.nodes) }

func (s runSize) budgetCost(links int) float64 {
	n := float64(s.nodes)
	return min(n*n*(n/2+20*float64(max(links, 10))), float64(time.Minute))
}

// roughCost estimates a whole run on one core, to within a factor of a few. It
// sizes a sweep's batches.
func (o *Options) roughCost(size runSize) time.Duration {
	n, m, effort := float64(size.nodes), float64(size.leaders), float64(o.Effort)
	traversal := size.traversalCost()
	var algorithms float64
	if o.has(Intersection) {
		algorithms += 3 * m * m * size.pairCost()
	}
	if o.has(Randomized) {
		algorithms += float64(o.Repetitions) * size.trialCost()
	}
	if o.has(Search) || o.has(Exact) {
		algorithms += effort * min(4000*n*n*min(m, 5), 4e9+3000*n*m)
	}
	if o.has(Budget) {
		algorithms += size.budgetCost(o.Budget)
	}
	cost := 1e5 + 20*m*traversal + algorithms*float64(o.Sequences)
	if o.Sequences > 1 {
		cost += algorithms
	}
	if o.has(Exact) {
		cost += effort * n * n * n * m * 100
	}
	if size.selected {
		cost += 100 * n * m * traversal
	}
	for _, measure := range []Measure{o.Kirchhoff, o.Metrics} {
		if measure != MeasureOff {
			cost += float64(1+len(o.Algorithms)) * min(n*n*n/3, 1000*traversal)
		}
	}
	return asDuration(cost)
}

func asDuration(cost float64) time.Duration { return time.Duration(min(cost, float64(24*time.Hour))) }
