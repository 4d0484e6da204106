package engine

import (
	"fmt"
	"slices"
)

// Entry is one step of a PMI sequence: Node lies at Distance from the witness
// Leader, and every later node lies further from that leader.
type Entry struct {
	Node     int32 `json:"node"`
	Leader   int32 `json:"leader"`
	Distance int32 `json:"distance"`
}

// Sequence is a pseudo-monotonically increasing sequence that begins with the
// leaders in order, each its own witness. Its length is a lower bound on the
// dimension of strong structural controllability.
type Sequence []Entry

func (s Sequence) nodes() []int32 {
	nodes := make([]int32, len(s))
	for i, entry := range s {
		nodes[i] = entry.Node
	}
	return nodes
}

// SequenceError says why entries are not a PMI sequence.
type SequenceError struct {
	// Position is the index of the entry at fault.
	Position int
	// Later is the index of a later entry that is no further from that
	// entry's witness, or -1 when the entry is at fault by itself.
	Later int
	// Reason completes a sentence about the entry at Position.
	Reason string
}

func (e *SequenceError) Error() string {
	if e.Later >= 0 {
		return fmt.Sprintf("not a PMI sequence: entry %d %s (entry %d)", e.Position+1, e.Reason, e.Later+1)
	}
	return fmt.Sprintf("not a PMI sequence: entry %d %s", e.Position+1, e.Reason)
}

// NewSequence checks that entries are PMI in g, fills in their distances and
// puts the leaders first, which never shortens a sequence. A fault in the
// entries is a *SequenceError.
func NewSequence(g *Graph, leaders []int32, entries []Entry) (Sequence, error) {
	if err := checkLeaders(g, leaders); err != nil {
		return nil, err
	}
	return newSequence(leaders, leaderDistances(g, leaders), entries)
}

func newSequence(leaders []int32, dist [][]int32, entries []Entry) (Sequence, error) {
	sequence := make(Sequence, len(leaders), len(leaders)+len(entries))
	for axis, leader := range leaders {
		sequence[axis] = Entry{Node: leader, Leader: leader}
	}
	// latest holds the position of the last entry that each leader witnessed.
	latest := slices.Repeat([]int{-1}, len(leaders))
	for i, e := range entries {
		axis := slices.Index(leaders, e.Leader)
		switch {
		case axis < 0:
			return nil, &SequenceError{i, -1, "has a witness that is not a leader"}
		case e.Node < 0 || int(e.Node) >= len(dist[axis]):
			return nil, &SequenceError{i, -1, "lies outside the graph"}
		case dist[axis][e.Node] == Infinite:
			return nil, &SequenceError{i, -1, "has no path to its witness"}
		}
		for other, at := range latest {
			if at >= 0 && dist[other][e.Node] <= dist[other][entries[at].Node] {
				return nil, &SequenceError{at, i, "is no nearer to its witness than a later entry"}
			}
		}
		latest[axis] = i
		if !slices.Contains(leaders, e.Node) {
			sequence = append(sequence, Entry{e.Node, e.Leader, dist[axis][e.Node]})
		}
	}
	return sequence, nil
}
