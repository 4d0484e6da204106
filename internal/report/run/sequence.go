package run

import (
	"slices"

	"github.com/cliquechain/cliquechain/internal/prose"
	"github.com/cliquechain/cliquechain/internal/report/picture"
	"github.com/cliquechain/cliquechain/pkg/engine"
	"github.com/cliquechain/cliquechain/pkg/jobs"
)

// sequenceView is the table of the sequence's distance-to-leader vectors.
type sequenceView struct {
	Leaders        []string
	Rows           []sequenceRow
	OmittedLeaders int64
	// NameWitness is set when the columns are too many to read a witness from.
	NameWitness bool
}

type sequenceRow struct {
	Position, OmittedBefore int64
	Node, Witness           string
	Leads                   bool
	Distance                string
	Vector                  []distanceCell
}

type distanceCell struct {
	Value   string
	Witness bool
}

// leaderDistances searches from as many of the first leaders as take a moment.
func leaderDistances(result *jobs.RunResult) [][]int32 {
	const mostLeaders, mostSteps = 100, 16_000_000
	g := result.Network.Graph
	distances := make([][]int32, min(len(result.Leaders), mostLeaders, max(mostSteps/(g.Nodes()+2*g.EdgeCount()), 2)))
	for i := range distances {
		distances[i] = g.Distances(result.Leaders[i])
	}
	return distances
}

// newSequenceView leaves out the middle of a very long sequence.
func newSequenceView(result *jobs.RunResult, distances [][]int32) sequenceView {
	const mostRows, mostCells, lastRows = 1000, 30_000, 20
	names, leaders := result.Network.Names, result.Leaders[:len(distances)]
	v := sequenceView{OmittedLeaders: int64(len(result.Leaders) - len(leaders))}
	v.NameWitness = v.OmittedLeaders > 0 || len(leaders) > 8
	for _, leader := range leaders {
		v.Leaders = append(v.Leaders, picture.Short(names[leader], 16))
	}
	firstRows := min(mostRows, mostCells/len(leaders)) - lastRows
	omitted := max(len(result.Sequence)-firstRows-lastRows, 0)
	for i := 0; i < len(result.Sequence); i++ {
		var row sequenceRow
		if i == firstRows {
			i, row.OmittedBefore = i+omitted, int64(omitted)
		}
		entry := result.Sequence[i]
		row.Position, row.Leads = int64(i+1), i < len(result.Leaders)
		row.Node, row.Witness, row.Distance = shortName(names[entry.Node]), shortName(names[entry.Leader]), prose.Count(entry.Distance)
		witness := slices.Index(leaders, entry.Leader)
		for j, from := range distances {
			row.Vector = append(row.Vector, distanceCell{distance(from[entry.Node]), j == witness})
		}
		v.Rows = append(v.Rows, row)
	}
	return v
}

func distance(d int32) string {
	if d == engine.Infinite {
		return "∞"
	}
	return prose.Count(d)
}
