package engine

import (
	"context"
	"errors"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/exact"
	"github.com/cliquechain/cliquechain/pkg/engine/internal/level"
)

// Chain is the paper's clique chain for one pair of nodes: a graph that
// contains the input and keeps their distance.
type Chain struct {
	// Distance is that of the pair, or Infinite.
	Distance int32
	// Fixed tells which nodes lie on a shortest path between the two, and so
	// have the same level in every chain. The others are free.
	Fixed []bool
	// Graph has one row of levels: each node's clique.
	Graph *Augmentation
}

// CliqueChain builds the paper's chain for a and b, in O(n + e). From distance
// five on it need not be the densest; DensestChain finds that.
func CliqueChain(g *Graph, a, b int32) (Chain, error) {
	if err := checkEnds(g.Nodes(), []Edge{{U: a, V: b}}); err != nil {
		return Chain{}, err
	}
	if a == b {
		return Chain{}, errors.New("a pair needs two different nodes")
	}
	return paperChain(g, g.Distances(a), b), nil
}

func paperChain(g *Graph, fromA []int32, b int32) Chain {
	fromB := g.Distances(b)
	chain := Chain{Distance: fromA[b], Fixed: make([]bool, g.Nodes())}
	levels := make([]int32, g.Nodes())
	for u := range levels {
		levels[u] = chainLevel(fromA[u], fromB[u], chain.Distance)
		chain.Fixed[u] = chain.Distance != Infinite && fromA[u] == chain.Distance-fromB[u]
	}
	chain.Graph = fromLevels(g, [][]int32{levels})
	return chain
}

// chainSteps is the branch and bound of DensestChain at effort 1.
const chainSteps = 2_500_000_000

// stepsPerChainPair is about what a pair costs before branch and bound gives a
// better bound on one axis than the quick one.
const stepsPerChainPair = 500

// DensestChain finds the clique chain with the most edges that contains g and
// keeps the distance from a to b. Best has one row of levels, and at least as
// many edges as CliqueChain gives. At effort 1 it takes seconds at most; a
// graph too large for a proof in that time gets the best chain found and a bound.
func DensestChain(ctx context.Context, g *Graph, a, b int32, effort int) (Proof, error) {
	if err := checkEnds(g.Nodes(), []Edge{{U: a, V: b}}); err != nil {
		return Proof{}, err
	}
	fromA := g.Distances(a)
	papers := paperChain(g, fromA, b)
	var anchors []level.Anchor
	if papers.Distance > 1 {
		anchors = []level.Anchor{{Node: b, Distance: papers.Distance}}
	}
	p := &Problem{
		graph: g, leaders: []int32{a},
		space: &level.Space{Graph: g.adj, Axes: []level.Axis{level.NewAxis(g.adj, a, fromA, anchors)}},
	}
	// Any restart but the first begins afresh, and uses Start only as a floor.
	best, err := p.Search(ctx, 1, SearchOptions{Start: papers.Graph})
	if err != nil {
		return Proof{}, err
	}
	steps := chainSteps * proofEffort(effort)
	if !exact.Measure(p.space).Fits() || pairsOf(g.Nodes()) > steps/stepsPerChainPair {
		steps = 0
	}
	return p.prove(ctx, best, steps)
}

// chainLevel places a node in the chain that keeps a and b at least k apart,
// given its distances from them.
func chainLevel(fromA, fromB, k int32) int32 {
	switch {
	case k == Infinite && fromB != Infinite:
		return Infinite
	case k == Infinite || k <= 1:
		return min(fromA, 1)
	case fromA <= k/2:
		return fromA
	case fromB <= (k-1)/2:
		return k - fromB
	default:
		return k / 2
	}
}
