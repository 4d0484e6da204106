package jobs

import (
	"github.com/cliquechain/cliquechain/pkg/internal/rng"
)

// sweepPoint is one combination. Its instances are numbered from 0.
type sweepPoint struct {
	entry   *SweepNetworks
	model   *Model // nil for a file
	leaders *SweepLeaders
	options *Options
}

// points lists the points in the order of their rows.
func (s *SweepSpec) points() []sweepPoint {
	var points []sweepPoint
	for i := range s.Networks {
		entry := &s.Networks[i]
		for m := range max(len(entry.Models), 1) {
			p := sweepPoint{entry: entry}
			if entry.File == nil {
				p.model = &entry.Models[m]
			}
			for o := range entry.Options {
				for l := range entry.Leaders {
					p.options, p.leaders = &entry.Options[o], &entry.Leaders[l]
					points = append(points, p)
				}
			}
		}
	}
	return points
}

func (p sweepPoint) instances() int64 { return p.entry.Instances * p.entry.graphs() }

// split turns an instance's number into that of its seed and of its graph in
// the file. More instances thus add rows after the ones there were.
func (p sweepPoint) split(instance int64) (repeat, graph int64) {
	return instance / p.entry.graphs(), instance % p.entry.graphs()
}

// seeds returns the seed of each instance, which serves its graph and its run.
// It depends on the network alone, so that points are compared on the same
// graphs and leaders. It has 11 digits, which spreadsheets and R keep exactly.
func (p sweepPoint) seeds(sweepSeed uint64) func(instance int64) uint64 {
	const least, span = 10_000_000_000, 90_000_000_000
	network := "file"
	if p.model != nil {
		network = p.model.String()
	}
	return func(instance int64) uint64 {
		repeat, graph := p.split(instance)
		stream := rng.New(sweepSeed, network, uint64(graph))
		return least + (stream.Uint64()%span+uint64(repeat))%span
	}
}
