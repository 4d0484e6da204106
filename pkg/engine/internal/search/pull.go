package search

import (
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/level"
	"github.com/cliquechain/cliquechain/pkg/engine/internal/work"
	"github.com/cliquechain/cliquechain/pkg/internal/rng"
)

const (
	longestReach = 12       // most levels that a node travels in one pull
	largestCut   = 12 << 20 // about the most needs in one cut; it shortens the reach
	negligible   = 1 << 14  // a gain below one edge in this many is a failure
	stay         = -1       // in a target: leave this axis as it is
)

// puller improves levels by moves of many nodes at once.
//
// In one pull every node may travel some way toward a target, one level a
// stride on all axes together. A stride is worth the neighbours that it would
// win if no other node moved, and it needs enough strides from the node's
// neighbours in the input to keep them within one. The best set of strides is
// a closure. Since those worths are estimates, the edges are then counted.
type puller struct {
	space  *level.Space
	random *rng.Stream
	meter  *work.Meter
	now    *census

	goals  []int32 // [node][axis]: the target, clipped to the node's ranges
	stride []int32 // the closure's item for each node's first stride
	point  []int32
	crowds map[uint64]int64 // census.around, by a hash of the point
	cut    closure
}

// pull returns levels that join at least as many pairs as the given ones. It
// stops early once patience pulls in a row have failed.
func pull(space *level.Space, levels level.Assignment, patience int, random *rng.Stream, m *work.Meter) level.Assignment {
	if !m.Running() {
		return levels
	}
	nodes, axes := space.Graph.Nodes(), len(space.Axes)
	p := &puller{
		space: space, random: random, meter: m, now: takeCensus(levels, m),
		goals: make([]int32, nodes*axes), stride: make([]int32, nodes+1), point: make([]int32, axes),
		crowds: map[uint64]int64{},
	}
	if p.now == nil {
		return levels
	}
	reach := min(max(largestCut/sizeOf(space), 1), longestReach)
	for failures := 0; failures < patience && m.Running(); failures++ {
		p.aim(p.drawTarget(), int32(1+random.IntN(reach)))
		if !p.weighStrides() || !p.cut.solve(m) {
			continue
		}
		if next := takeCensus(p.takeStrides(), m); next != nil && next.edges >= p.now.edges {
			if next.edges > p.now.edges+p.now.edges/negligible {
				failures = -1
			}
			p.now = next
		}
	}
	return p.now.levels
}

// drawTarget starts from the levels of a random node, so that large cliques
// pull most often, and may stray from them or leave axes out.
func (p *puller) drawTarget() []int32 {
	target := slices.Clone(p.now.pointOf(int32(p.random.IntN(p.space.Graph.Nodes()))))
	stray, partial := p.random.IntN(3)*2, p.random.IntN(3) == 0
	for i := range target {
		target[i] = max(target[i]+int32(p.random.IntN(2*stray+1)-stray), 0)
		if partial && p.random.IntN(2) == 0 {
			target[i] = stay
		}
	}
	return target
}

// aim sets every node's goal and numbers its strides.
func (p *puller) aim(target []int32, reach int32) {
	for u := range int32(p.space.Graph.Nodes()) {
		from, goal := p.now.pointOf(u), p.goalOf(u)
		for i, t := range from {
			axis := &p.space.Axes[i]
			// No number of strides leads to or from the infinite level.
			if goal[i] = axis.Clip(u, target[i]); target[i] == stay || max(goal[i], t) > axis.Top {
				goal[i] = t
			}
		}
		p.stride[u+1] = p.stride[u] + min(separation(from, goal), reach)
	}
	p.meter.Spend(8 * len(p.goals))
}

func (p *puller) goalOf(u int32) []int32 { return p.goals[int(u)*len(p.point):][:len(p.point)] }

// separation returns the greatest difference between two points on one axis.
func separation(a, b []int32) (most int32) {
	for i, t := range a {
		most = max(most, t-b[i], b[i]-t)
	}
	return most
}

// after returns where some strides take u. The next call overwrites it.
func (p *puller) after(u, strides int32) []int32 {
	goal := p.goalOf(u)
	for i, t := range p.now.pointOf(u) {
		p.point[i] = min(max(goal[i], t-strides), t+strides)
	}
	return p.point
}

// weighStrides poses the closure, unless the meter runs out.
func (p *puller) weighStrides() bool {
	p.cut.reset()
	clear(p.crowds)
	for u := range int32(p.space.Graph.Nodes()) {
		crowd, neighbors := p.now.crowd[p.now.class[u]], p.space.Graph.Neighbors(u)
		for item := p.stride[u]; item < p.stride[u+1]; item++ {
			if !p.meter.Running() {
				return false
			}
			point := p.after(u, item-p.stride[u]+1)
			next := p.crowdAt(point)
			p.cut.weight, crowd = append(p.cut.weight, next-crowd), next
			if item > p.stride[u] {
				p.cut.need(item, item-1)
			}
			for _, v := range neighbors {
				if behind := separation(point, p.now.pointOf(v)) - 1; behind > 0 {
					p.cut.need(item, p.stride[v]+behind-1)
				}
			}
			p.meter.Spend(40 + (1+len(neighbors))*(10+2*len(point)))
		}
	}
	return true
}

// crowdAt remembers counts by hash alone: a collision only spoils an estimate.
func (p *puller) crowdAt(point []int32) int64 {
	var key uint64
	for _, t := range point {
		key = (key + uint64(t)) * 0x9e3779b97f4a7c15
	}
	crowd, known := p.crowds[key]
	if !known {
		crowd = p.now.around(point)
		p.crowds[key] = crowd
	}
	return crowd
}

// takeStrides returns the levels after the strides that the closure chose.
func (p *puller) takeStrides() level.Assignment {
	levels := cloneLevels(p.now.levels)
	for u := range int32(p.space.Graph.Nodes()) {
		item := p.stride[u]
		for item < p.stride[u+1] && p.cut.chosen(item) {
			item++
		}
		if item > p.stride[u] {
			for i, t := range p.after(u, item-p.stride[u]) {
				levels[i][u] = t
			}
		}
	}
	return levels
}

func cloneLevels(levels level.Assignment) level.Assignment {
	clone := make(level.Assignment, len(levels))
	for i, row := range levels {
		clone[i] = slices.Clone(row)
	}
	return clone
}
