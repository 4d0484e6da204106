package pmi

import (
	"math"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/work"
	"github.com/cliquechain/cliquechain/pkg/internal/rng"
)

// greedy returns the path that always cuts the front with the fewest ties.
func (p *points) greedy(m *work.Meter) []int32 { return p.tilted(m, p.untilted(), 0) }

// A tilt is the power of two by which greedy multiplies a shell's ties.
const maxTilt = 12

func (p *points) untilted() []int8 { return make([]int8, len(p.start)-1) }

// tilted is greedy with a tilt for each shell. It gives up, and returns a short
// path, once it cannot make atLeast cuts.
func (p *points) tilted(m *work.Meter, tilts []int8, atLeast int) []int32 {
	path := make([]int32, 0, atLeast)
	for s := p.root(); s.count > 0 && len(path)+int(p.bound(s)) >= atLeast && !m.Cancelled(); {
		next, least := s.tightest, int64(math.MaxInt64)
		if !s.forced() {
			for axis, f := range s.fronts {
				if cost := int64(f.ties) << (tilts[f.shell] + maxTilt); cost < least {
					next, least = int32(axis), cost
				}
			}
		}
		path = append(path, next)
		steps, _ := p.cut(s, next, nil)
		m.Spend(steps + 2*len(s.fronts))
	}
	return path
}

// tilter is a local search over tilts. One move can hurry or hold back a leader
// for thousands of cuts. That pays on long, thin graphs, where the reward for
// a choice comes later than a beam can see.
type tilter struct {
	*points
	stream rng.Stream
	tilts  []int8
	path   []int32 // what greedy makes of tilts
	moves  int
}

func newTilter(p *points, m *work.Meter) *tilter {
	return &tilter{points: p, stream: rng.New(0, "tilt", 0), tilts: p.untilted(), path: p.greedy(m)}
}

// improve tries moves for about so many steps, and keeps those that do not
// shorten the path. The first moves favour each axis alone.
func (t *tilter) improve(m *work.Meter, steps int64) {
	for deadline := m.Spent() + steps; !m.Past(deadline); t.moves++ {
		tilts := t.untilted()
		if t.moves < len(t.axes) {
			fill(t.ofAxis(tilts, t.moves), -2)
		} else {
			copy(tilts, t.tilts)
			t.mutate(tilts)
		}
		m.Spend(len(tilts) + stepsPerAxis)
		if path := t.tilted(m, tilts, len(t.path)); len(path) >= len(t.path) {
			t.tilts, t.path = tilts, path
		}
	}
}

// mutate gives one or two runs of shells a random tilt.
func (t *tilter) mutate(tilts []int8) {
	for range 1 + t.stream.IntN(2) {
		run := t.ofAxis(tilts, t.stream.IntN(len(t.axes)))
		if t.stream.IntN(2) == 0 {
			run = run[t.stream.IntN(len(run)):]
		}
		if t.stream.IntN(2) == 0 {
			run = run[:1+t.stream.IntN(len(run))]
		}
		fill(run, int8(t.stream.IntN(2*maxTilt+1)-maxTilt)/(1<<t.stream.IntN(3)))
	}
}

func (t *tilter) ofAxis(tilts []int8, axis int) []int8 { return tilts[t.base[axis]:t.base[axis+1]] }

func fill(run []int8, tilt int8) {
	for i := range run {
		run[i] = tilt
	}
}
