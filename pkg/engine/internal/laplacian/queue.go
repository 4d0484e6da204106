package laplacian

import "slices"

const none = -1

// degreeQueue yields nodes by least degree, and among equals the one whose
// degree was set last. Every operation takes amortised constant time.
type degreeQueue struct {
	first  []int32 // by degree
	nodes  []queued
	lowest int32
}

type queued struct{ degree, previous, next int32 }

func newDegreeQueue(w *network) *degreeQueue {
	q := &degreeQueue{first: slices.Repeat([]int32{none}, w.Nodes()), nodes: make([]queued, w.Nodes())}
	for u := int32(w.Nodes()) - 1; u >= 0; u-- {
		q.insert(u, int32(len(w.Neighbors(u))))
	}
	return q
}

func (q *degreeQueue) degree(u int32) int32 { return q.nodes[u].degree }

// set moves u to a new degree, clipped to those that a node can have.
func (q *degreeQueue) set(u, degree int32) {
	q.remove(u)
	q.insert(u, max(0, min(degree, int32(len(q.first))-1)))
}

func (q *degreeQueue) pop() int32 {
	for q.first[q.lowest] == none {
		q.lowest++
	}
	u := q.first[q.lowest]
	q.remove(u)
	return u
}

func (q *degreeQueue) insert(u, degree int32) {
	next := q.first[degree]
	q.nodes[u] = queued{degree, none, next}
	if next != none {
		q.nodes[next].previous = u
	}
	q.first[degree] = u
	q.lowest = min(q.lowest, degree)
}

func (q *degreeQueue) remove(u int32) {
	node := q.nodes[u]
	if node.previous == none {
		q.first[node.degree] = node.next
	} else {
		q.nodes[node.previous].next = node.next
	}
	if node.next != none {
		q.nodes[node.next].previous = node.previous
	}
}
