package search

import (
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/csr"
	"github.com/cliquechain/cliquechain/pkg/engine/internal/level"
	"github.com/cliquechain/cliquechain/pkg/engine/internal/work"
	"github.com/cliquechain/cliquechain/pkg/internal/rng"
)

const (
	mostCentres  = 64
	centreSample = 1024 // nodes on which climbs are compared
)

// gatherer builds levels one clique at a time.
type gatherer struct {
	space  *level.Space // a copy, whose ranges narrow as nodes are pinned
	random *rng.Stream
	meter  *work.Meter
	loose  []int32 // the nodes not pinned yet
}

// gather finds the centre, a level on each axis, that most nodes can come
// near, pins those nodes there, and repeats with the others. Any that are left
// at the end lean toward the first centre. Each centre is the best of some
// climbs, and costs O((n + e) × axes).
func gather(space *level.Space, climbs int, random *rng.Stream, m *work.Meter) level.Assignment {
	g := &gatherer{space: &level.Space{Graph: space.Graph, Axes: slices.Clone(space.Axes)}, random: random, meter: m}
	for i, axis := range space.Axes {
		g.space.Axes[i].Low, g.space.Axes[i].High = slices.Clone(axis.Low), slices.Clone(axis.High)
	}
	g.loose = csr.AllNodes(space.Graph.Nodes())
	first := g.findCentre(climbs)
	g.pin(first)
	for centres := 1; centres < mostCentres && len(g.loose) > 0 && m.Running(); centres++ {
		g.pin(g.findCentre(climbs))
	}
	return leanToward(g.space, first)
}

// leanToward puts every node as near to a centre as its ranges allow.
func leanToward(space *level.Space, centre []int32) level.Assignment {
	levels := make(level.Assignment, len(space.Axes))
	for i, axis := range space.Axes {
		levels[i] = make([]int32, space.Graph.Nodes())
		for u := range levels[i] {
			levels[i][u] = axis.Clip(int32(u), centre[i])
		}
	}
	return levels
}

// randomPoint draws levels from a node's ranges.
func randomPoint(space *level.Space, u int32, random *rng.Stream) []int32 {
	point := make([]int32, len(space.Axes))
	for i, axis := range space.Axes {
		point[i] = axis.Clip(u, axis.Low[u]+int32(random.IntN(int(axis.High[u]-axis.Low[u])+1)))
	}
	return point
}

func (g *gatherer) findCentre(climbs int) (best []int32) {
	sample := g.loose
	if len(sample) > centreSample {
		sample = make([]int32, centreSample)
		for i := range sample {
			sample[i] = g.loose[g.random.IntN(len(g.loose))]
		}
	}
	climber, bestScore := newClimber(g.space, sample, g.meter), int64(-1)
	for range climbs {
		centre := randomPoint(g.space, sample[g.random.IntN(len(sample))], g.random)
		if score := climber.climb(centre, g.random); score > bestScore {
			best, bestScore = centre, score
		}
	}
	if len(sample) < len(g.loose) {
		newClimber(g.space, g.loose, g.meter).climb(best, g.random)
	}
	return best
}

// pin fixes the loose nodes that can come within one of centre, and narrows
// the ranges of the others to match.
func (g *gatherer) pin(centre []int32) {
	var pinned, queue []int32
	g.loose = slices.DeleteFunc(g.loose, func(u int32) bool {
		for i, t := range centre {
			if axis := &g.space.Axes[i]; outOfReach(axis.Low[u], axis.High[u], t) {
				return false
			}
		}
		pinned = append(pinned, u)
		return true
	})
	for i := range g.space.Axes {
		axis := &g.space.Axes[i]
		for _, u := range pinned {
			t := axis.Clip(u, centre[i])
			axis.Low[u], axis.High[u] = t, t
		}
		queue = append(queue[:0], pinned...)
		for head := 0; head < len(queue); head++ {
			neighbors := g.space.Graph.Neighbors(queue[head])
			queue = narrow(axis, queue[head], neighbors, queue)
			g.meter.Spend(10 + 4*len(neighbors))
		}
	}
}

// narrow limits the ranges of u's neighbours to what u's range allows, and
// appends those that change.
func narrow(axis *level.Axis, u int32, neighbors, changed []int32) []int32 {
	low, high := axis.Below(axis.Low[u]), axis.Above(axis.High[u])
	for _, v := range neighbors {
		if low > axis.Low[v] || high < axis.High[v] {
			axis.Low[v], axis.High[v] = max(low, axis.Low[v]), min(high, axis.High[v])
			changed = append(changed, v)
		}
	}
	return changed
}
