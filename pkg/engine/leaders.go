package engine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/csr"
	"github.com/cliquechain/cliquechain/pkg/internal/rng"
)

// maxLevelCells bounds nodes × leaders. A search holds several tables of that
// many 32-bit levels.
const maxLevelCells = 200_000_000

// RandomLeaders returns the first count nodes of one shuffle, so that for a
// given seed a larger set of leaders extends a smaller one.
func RandomLeaders(g *Graph, count int, seed uint64) ([]int32, error) {
	if err := checkLeaderCount(g, count); err != nil {
		return nil, err
	}
	nodes, stream := csr.AllNodes(g.Nodes()), rng.New(seed, "leaders", 0)
	rng.Shuffle(&stream, nodes)
	return slices.Clone(nodes[:count]), nil
}

func checkLeaderCount(g *Graph, count int) error {
	switch n := g.Nodes(); {
	case count < 1:
		return errors.New("at least one leader is needed")
	case count > n:
		return fmt.Errorf("%d leaders were asked of a graph of %d nodes", count, n)
	case int64(count)*int64(n) > maxLevelCells:
		return fmt.Errorf("%w: %d leaders on %d nodes; use at most %d leaders", ErrTooLarge, count, n, maxLevelCells/n)
	}
	return nil
}

func checkLeaders(g *Graph, leaders []int32) error {
	if err := checkLeaderCount(g, len(leaders)); err != nil {
		return err
	}
	seen := make(map[int32]bool, len(leaders))
	for _, leader := range leaders {
		if leader < 0 || int(leader) >= g.Nodes() {
			return fmt.Errorf("leader %d lies outside a graph of %d nodes", leader, g.Nodes())
		}
		if seen[leader] {
			return fmt.Errorf("leader %d is listed twice", leader)
		}
		seen[leader] = true
	}
	return nil
}

// leaderDistances returns the distance-to-leader vectors as [leader][node].
func leaderDistances(g *Graph, leaders []int32) [][]int32 {
	dist := make([][]int32, len(leaders))
	for i, leader := range leaders {
		dist[i] = g.Distances(leader)
	}
	return dist
}
