package engine

import (
	"fmt"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/check"
)

// Violation is a reason why an augmentation fails its check.
type Violation struct {
	// U and V are an edge of the input that is missing, when Required is 1,
	// and otherwise a leader and a node that have come too close.
	U, V int32
	// Required and Found are their least allowed and their actual distance.
	Required, Found int32
}

func (v *Violation) Error() string {
	return v.Describe(fmt.Sprint(v.U), fmt.Sprint(v.V))
}

// Describe words the violation with the given names for U and V.
func (v *Violation) Describe(u, w string) string {
	switch v.Required {
	case 1:
		return fmt.Sprintf("the input's edge between %s and %s is missing", u, w)
	case Infinite:
		return fmt.Sprintf("node %s must stay out of reach of leader %s, but is at distance %d", w, u, v.Found)
	default:
		return fmt.Sprintf("node %s must stay at distance %d or more from leader %s, but is at %d", w, v.Required, u, v.Found)
	}
}

// Check verifies that an augmentation contains the input, meets the
// requirement and has as many edges as it says. It works everything out afresh
// by breadth-first search on twin classes, with code that the algorithms do
// not use. A missing edge or a shortened distance is a *Violation.
func (p *Problem) Check(a *Augmentation) error {
	after, err := p.graph.checkContained(a)
	if err != nil {
		return err
	}
	before := check.FromNeighbors(p.graph.Nodes(), p.graph.Neighbors)
	nodes := p.sequence.nodes()
	for _, leader := range p.leaders {
		was, now := before.Distances(leader, nodes), after.Distances(leader, nodes)
		var staysPMI int32
		for i, entry := range p.sequence {
			required := staysPMI
			if p.preserve == PreserveDistances {
				required = max(required, was[i])
			}
			if now[i] < required {
				return &Violation{U: leader, V: entry.Node, Required: required, Found: now[i]}
			}
			if entry.Leader == leader {
				staysPMI = was[i] + 1
			}
		}
	}
	return nil
}

// Check verifies, as Problem.Check does, only that the augmentation contains
// its input and has as many edges as it says.
func (a *Augmentation) Check() error {
	_, err := a.base.checkContained(a)
	return err
}

func (g *Graph) checkContained(a *Augmentation) (*check.Graph, error) {
	if a.base.Nodes() != g.Nodes() {
		return nil, fmt.Errorf("the result has %d nodes, and the input %d", a.base.Nodes(), g.Nodes())
	}
	var after *check.Graph
	if a.levels != nil {
		after = check.FromLevels(g.Nodes(), a.levels)
	} else {
		after = check.FromClasses(a.twins().Class, a.twins().Quotient.Neighbors)
	}
	for e := range g.Edges() {
		if !after.HasEdge(e.U, e.V) {
			return nil, &Violation{U: e.U, V: e.V, Required: 1, Found: after.Distances(e.U, []int32{e.V})[0]}
		}
	}
	if counted := after.EdgeCount() - int64(g.EdgeCount()); counted != a.Added() {
		return nil, fmt.Errorf("the result claims %d added edges, but has %d", a.Added(), counted)
	}
	return after, nil
}
