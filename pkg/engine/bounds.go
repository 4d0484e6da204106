package engine

import (
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/twin"
)

// Bounds are upper bounds on the number of edges that can be added. One that
// does not apply, or would cost too much, is nil.
type Bounds struct {
	// Paper excludes two nodes that lie on shortest paths of one pair, two
	// or more levels apart. It applies to PreserveDistances.
	Paper *int64 `json:"paper"`
	// Legal counts the edges that could each be added alone: the paper's T.
	Legal *int64 `json:"legal"`
	// Ceiling holds for every graph with a PMI sequence of this length,
	// which lacks at least C(δ-m, 2) edges.
	Ceiling int64 `json:"ceiling"`
}

// Tightest returns the least of the bounds.
func (b Bounds) Tightest() int64 {
	tightest := b.Ceiling
	for _, bound := range []*int64{b.Paper, b.Legal} {
		if bound != nil {
			tightest = min(tightest, *bound)
		}
	}
	return tightest
}

// boundSteps is the work allowed for one bound: about a second.
const boundSteps = 1_000_000_000

// Bounds returns the three upper bounds. With candidates, Legal counts only
// those.
func (p *Problem) Bounds(candidates []Candidate) (Bounds, error) {
	bounds := Bounds{Ceiling: p.graph.missingEdges() - pairsOf(len(p.sequence)-len(p.leaders))}
	if p.preserve == PreserveDistances {
		bounds.Paper = p.paperBound()
	}
	if candidates == nil {
		bounds.Legal = p.legalEdges()
		return bounds, nil
	}
	missing, err := p.graph.missingAmong(candidates)
	legal := slices.DeleteFunc(missing, func(e Edge) bool { return !p.space.Legal(e.U, e.V) })
	bounds.Legal = new(int64(len(legal)))
	return bounds, err
}

// legalEdges counts by classes of nodes with the same ranges.
func (p *Problem) legalEdges() *int64 {
	var ranges [][]int32
	for _, axis := range p.space.Axes {
		ranges = append(ranges, axis.Low, axis.High)
	}
	class, samples := twin.Partition(p.graph.Nodes(), ranges)
	if pairsOf(len(samples)) > boundSteps/int64(len(p.leaders)) {
		return nil
	}
	size := make([]int, len(samples))
	for _, c := range class {
		size[c]++
	}
	legal := -int64(p.graph.EdgeCount())
	for c, u := range samples {
		legal += pairsOf(size[c])
		for d, w := range samples[:c] {
			if p.space.Legal(u, w) {
				legal += int64(size[c]) * int64(size[d])
			}
		}
	}
	return &legal
}
