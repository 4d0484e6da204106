package engine

import (
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/level"
)

// fromAssignment turns the levels of an algorithm into a result.
func (p *Problem) fromAssignment(assignment level.Assignment) *Augmentation {
	levels := make([][]int32, len(assignment))
	for i, row := range assignment {
		levels[i] = replaced(row, p.space.Axes[i].Apart(), Infinite)
	}
	return fromLevels(p.graph, levels)
}

// assignment is the inverse of fromAssignment. For any answer to p it returns
// levels within their ranges whose graph contains that answer.
func (p *Problem) assignment(a *Augmentation) level.Assignment {
	assignment := make(level.Assignment, len(p.space.Axes))
	if a.levels == nil {
		for i, axis := range p.space.On(p.graph.adj.With(slices.Collect(a.Edges()))).Axes {
			assignment[i] = axis.High
		}
		return assignment
	}
	for i, row := range a.levels {
		axis := &p.space.Axes[i]
		assignment[i] = make([]int32, len(row))
		for u, t := range row {
			if t == Infinite {
				t = axis.Apart()
			} else {
				t = min(t, axis.Top)
			}
			assignment[i][u] = axis.Clip(int32(u), t)
		}
	}
	return assignment
}
