package search

import (
	"github.com/cliquechain/cliquechain/pkg/engine/internal/level"
	"github.com/cliquechain/cliquechain/pkg/engine/internal/work"
	"github.com/cliquechain/cliquechain/pkg/internal/rng"
)

// centreSweeps is the most rounds over the axes in one climb.
const centreSweeps = 12

// climber improves a centre for some of the nodes, one axis at a time.
type climber struct {
	space *level.Space
	nodes []int32
	meter *work.Meter

	order       []int
	misses      []int32 // on how many axes the centre is out of each node's reach
	lows, highs []int64 // how many ranges begin and end at each level
}

func newClimber(space *level.Space, nodes []int32, m *work.Meter) *climber {
	c := &climber{space: space, nodes: nodes, meter: m, misses: make([]int32, len(nodes))}
	for i := range space.Axes {
		c.order = append(c.order, i)
	}
	return c
}

// outOfReach reports whether no level from low to high is within one of t.
func outOfReach(low, high, t int32) bool { return (high+1-t)|(t+1-low) < 0 }

// climb moves centre to a local optimum, and returns a score that grows with
// the pairs joined around it.
func (c *climber) climb(centre []int32, random *rng.Stream) (score int64) {
	clear(c.misses)
	for i, t := range centre {
		c.countMisses(&c.space.Axes[i], t, 1)
	}
	rng.Shuffle(random, c.order)
	for sweep, moved := 0, true; moved && sweep < centreSweeps; sweep++ {
		score, moved = 0, false
		for _, i := range c.order {
			axis := &c.space.Axes[i]
			c.countMisses(axis, centre[i], -1)
			t, pairs := c.bestLevel(axis)
			c.countMisses(axis, t, 1)
			score, moved, centre[i] = score+pairs, moved || t != centre[i], t
		}
		moved = moved && c.meter.Running()
	}
	return score
}

func (c *climber) countMisses(axis *level.Axis, t, weight int32) {
	for i, u := range c.nodes {
		var miss int32
		if outOfReach(axis.Low[u], axis.High[u], t) {
			miss = weight
		}
		c.misses[i] += miss
	}
	c.meter.Spend(2 * len(c.nodes))
}

// bestLevel returns the centre's level that leaves most ordered pairs within
// one on this axis, among the nodes with no miss, and that number of pairs.
func (c *climber) bestLevel(axis *level.Axis) (best int32, most int64) {
	size := int(axis.Apart()) + 2
	c.lows, c.highs = zeroed(c.lows, size), zeroed(c.highs, size)
	lows, highs := c.lows, c.highs
	for i, u := range c.nodes {
		if c.misses[i] == 0 {
			lows[axis.Low[u]]++
			highs[axis.High[u]]++
		}
	}
	c.meter.Spend(2*len(c.nodes) + 6*size)

	// With the centre at t, a node that cannot get there sits at its highest
	// level below t or its lowest above. Their pairs are kept as running sums.
	var below, above, twoBelow int64
	for t := 1; t < size-1; t++ {
		above += lows[t] * (lows[t] + 2*lows[t+1])
	}
	at, most := lows[0], int64(-1)
	for t := int32(1); t <= axis.Apart(); t++ {
		at += lows[t] - highs[t-1]
		below += highs[t-1] * (highs[t-1] + 2*twoBelow)
		above -= lows[t] * (lows[t] + 2*lows[t+1])
		twoBelow = highs[t-1]
		if pairs := below + above + at*(at+2*highs[t-1]+2*lows[t+1]); pairs > most && t != axis.Top+1 {
			best, most = t, pairs
		}
	}
	return best, most
}
