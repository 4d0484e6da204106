package twin

import (
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/bitmatrix"
	"github.com/cliquechain/cliquechain/pkg/engine/internal/csr"
)

// FromMatrix finds the twins of a symmetric adjacency matrix whose diagonal is
// set: they are the equal rows. It uses the matrix up.
func FromMatrix(nodes int, joined *bitmatrix.Matrix) *Graph {
	order := csr.AllNodes(nodes)
	slices.SortFunc(order, func(u, w int32) int { return slices.Compare(joined.Row(u), joined.Row(w)) })

	t := &Graph{Class: make([]int32, nodes), Size: make([]int32, 0, nodes)}
	samples, sampled := order[:0], bitmatrix.NewSet(nodes)
	for _, u := range order {
		if len(samples) == 0 || !slices.Equal(joined.Row(u), joined.Row(samples[len(samples)-1])) {
			samples, t.Size = append(samples, u), append(t.Size, 0)
			sampled.Add(u)
		}
		t.Class[u] = int32(len(samples) - 1)
		t.Size[len(samples)-1]++
	}

	degrees := make([]int32, len(samples))
	for c, u := range samples {
		row := joined.Row(u)
		row.Intersect(sampled)
		row.Remove(u)
		degrees[c] = int32(row.Count())
	}
	neighbors := make([]int32, 0, len(samples))
	t.Quotient = csr.FromLists(degrees, func(c int32) []int32 {
		neighbors = joined.Row(samples[c]).AppendTo(neighbors[:0])
		for i, u := range neighbors {
			neighbors[i] = t.Class[u]
		}
		return neighbors
	})
	return t
}
