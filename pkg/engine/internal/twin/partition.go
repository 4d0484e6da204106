package twin

import (
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/csr"
)

// Partition groups the nodes that agree in every column. Classes are numbered
// in lexicographic order of their values, which must be small and not negative.
// It returns each node's class and each class's lowest node, in O(n·columns).
func Partition(nodes int, columns [][]int32) (class, first []int32) {
	order, spare := csr.AllNodes(nodes), make([]int32, nodes)
	var starts []int32
	for _, column := range slices.Backward(columns) {
		starts = append(starts[:0], make([]int32, slices.Max(column)+2)...)
		for _, value := range column {
			starts[value+1]++
		}
		for value := 1; value < len(starts); value++ {
			starts[value] += starts[value-1]
		}
		for _, u := range order {
			spare[starts[column[u]]] = u
			starts[column[u]]++
		}
		order, spare = spare, order
	}
	class = spare
	for i, u := range order {
		if i == 0 || slices.ContainsFunc(columns, func(column []int32) bool { return column[u] != column[order[i-1]] }) {
			first = append(first, u)
		}
		class[u] = int32(len(first) - 1)
	}
	return class, first
}
