package jobs

// SweepSize counts the work of a sweep.
type SweepSize struct {
	Points    int64 `json:"points"`
	Instances int64 `json:"instances"`
	// Rows counts each instance once for each of its algorithms.
	Rows int64 `json:"rows"`
	// FannedOut counts the instances that are too large for one task.
	FannedOut int64 `json:"fanned_out"`
	// Tasks and Batches are estimates when any instance is fanned out.
	Tasks   int64 `json:"tasks"`
	Batches int64 `json:"batches"`
}

// Size counts a valid sweep in time linear in its points. The batch size is as
// in Spec.
func (s *SweepSpec) Size(batchSize int64) SweepSize {
	const phasesOfARun = 5
	points := s.points()
	costs := instanceCosts(points)
	plan, phases := planSweep(points, costs, fanOutCost, batchSize)
	size := SweepSize{Points: int64(len(points))}
	for i, p := range points {
		size.Instances += p.instances()
		size.Rows += p.instances() * int64(len(p.options.Algorithms))
		if plan.Phases[i] == fannedOut {
			size.FannedOut += p.instances()
			size.Tasks += p.instances() * (phasesOfARun + min(int64(costs[i]/minBatchCost), maxShards))
		}
	}
	size.Batches = size.Tasks
	for _, phase := range phases {
		size.Tasks += phase.Tasks
		size.Batches += phase.Batches()
	}
	return size
}
