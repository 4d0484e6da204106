package twin

import (
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/csr"
)

// Graph is a graph in which every class is a clique, and two classes are
// either wholly joined or not at all.
type Graph struct {
	Class    []int32    // the class of each node
	Size     []int32    // the number of nodes in each class
	Quotient *csr.Graph // which classes are joined
}

// Singletons views g with every node in a class of its own.
func Singletons(g *csr.Graph) *Graph {
	return &Graph{Class: csr.AllNodes(g.Nodes()), Size: slices.Repeat([]int32{1}, g.Nodes()), Quotient: g}
}

// Nodes returns the number of nodes.
func (t *Graph) Nodes() int { return len(t.Class) }

// Degree returns the degree of each node in class c.
func (t *Graph) Degree(c int32) int64 {
	degree := int64(t.Size[c]) - 1
	for _, d := range t.Quotient.Neighbors(c) {
		degree += int64(t.Size[d])
	}
	return degree
}

// EdgeCount returns the number of edges.
func (t *Graph) EdgeCount() int64 {
	var ends int64
	for c, size := range t.Size {
		ends += int64(size) * t.Degree(int32(c))
	}
	return ends / 2
}

// HasEdge reports whether the distinct nodes u and w are adjacent.
func (t *Graph) HasEdge(u, w int32) bool {
	return t.Class[u] == t.Class[w] || t.Quotient.HasEdge(t.Class[u], t.Class[w])
}

// Members lists the nodes of each class in increasing order.
func (t *Graph) Members() [][]int32 {
	members, backing := make([][]int32, len(t.Size)), make([]int32, t.Nodes())
	for c, size := range t.Size {
		members[c], backing = backing[:0:size], backing[size:]
	}
	for u, c := range t.Class {
		members[c] = append(members[c], int32(u))
	}
	return members
}

// Distances returns every node's distance from source, by one search of the classes.
func (t *Graph) Distances(source int32) []int32 {
	byClass := t.Quotient.Distances(t.Class[source])
	dist := make([]int32, t.Nodes())
	for u, c := range t.Class {
		dist[u] = max(byClass[c], 1)
	}
	dist[source] = 0
	return dist
}
