package jobs

import (
	"slices"
)

// lineup numbers the instances of some of the points in one sequence, without
// listing them.
type lineup struct {
	points []int
	starts []int64
	total  int64
}

func (plan *sweepPlan) lineups(points []sweepPoint) []lineup {
	lineups := make([]lineup, 1+int(slices.Max(plan.Phases)))
	for i, phase := range plan.Phases {
		l := &lineups[phase]
		l.points, l.starts = append(l.points, i), append(l.starts, l.total)
		l.total += points[i].instances()
	}
	return lineups
}

func (l *lineup) at(position int64) (point int, instance int64) {
	i, found := slices.BinarySearch(l.starts, position)
	if !found {
		i--
	}
	return l.points[i], position - l.starts[i]
}
