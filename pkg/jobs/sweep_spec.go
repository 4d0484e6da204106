package jobs

import (
	"fmt"
	"math"
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine"
	"github.com/cliquechain/cliquechain/pkg/graphio"
)

// SweepSpec asks for many runs, and a row of figures from each.
type SweepSpec struct {
	Seed     uint64          `json:"seed,string"`
	Networks []SweepNetworks `json:"networks"`
}

// SweepNetworks is one entry of a sweep. Its points are every combination of a
// model (or its file), a choice of leaders and a set of options.
type SweepNetworks struct {
	// Either Models or File is set.
	Models []Model    `json:"models,omitempty"`
	File   *SweepFile `json:"file,omitempty"`
	// Instances is the number of runs at each point: of graphs drawn from a
	// model, or of seeds for each graph of the file.
	Instances int64          `json:"instances"`
	Leaders   []SweepLeaders `json:"leaders"`
	// Options have their Seed replaced by that of each instance.
	Options []Options `json:"options"`
	// Candidates and Sequence are as in RunSpec. The names of their files
	// serve only to label the rows.
	Candidates     []engine.Candidate `json:"candidates,omitzero"`
	CandidatesFile string             `json:"candidates_file,omitempty"`
	Sequence       []engine.Entry     `json:"sequence,omitempty"`
	SequenceFile   string             `json:"sequence_file,omitempty"`

	candidateNotes []string
}

// SweepFile is the content of a user's file.
type SweepFile struct {
	Name string `json:"name"`
	// Settings are those with which it was read, such as "header=yes".
	Settings []string           `json:"settings,omitempty"`
	Graphs   []*graphio.Network `json:"graphs"`
}

// SweepLeaders is a choice of leaders. Exactly one field is set, as in RunSpec.
type SweepLeaders struct {
	Names  []string `json:"names,omitempty"`
	Random int      `json:"random,omitempty"`
	Select int      `json:"select,omitempty"`
}

func (l SweepLeaders) count() int { return len(l.Names) + l.Random + l.Select }

func (n *SweepNetworks) graphs() int64 {
	if n.File == nil {
		return 1
	}
	return int64(len(n.File.Graphs))
}

func (n *SweepNetworks) fewestNodes() int {
	nodes := math.MaxInt
	for _, model := range n.Models {
		nodes = min(nodes, model.Nodes)
	}
	if n.File != nil {
		for _, network := range n.File.Graphs {
			nodes = min(nodes, network.Graph.Nodes())
		}
	}
	return nodes
}

// Notes tells what was changed in reading a valid sweep's files, and which of
// its instances are sure to fail.
func (s *SweepSpec) Notes() []string {
	var notes []string
	told := map[string]bool{}
	add := func(subject string, more ...string) {
		for _, note := range more {
			if note = subject + ": " + note; !told[note] {
				notes, told[note] = append(notes, note), true
			}
		}
	}
	for i := range s.Networks {
		n := &s.Networks[i]
		if n.File != nil {
			for _, network := range n.File.Graphs {
				add(n.File.Name, network.Notes...)
			}
		}
		add(n.CandidatesFile, n.candidateNotes...)
		most := slices.MaxFunc(n.Leaders, func(a, b SweepLeaders) int { return a.count() - b.count() }).count()
		if nodes := n.fewestNodes(); most > nodes {
			add(fmt.Sprintf("entry %d of networks", i+1), fmt.Sprintf("instances with %d leaders on %d nodes will fail", most, nodes))
		}
	}
	return notes
}

func (s *SweepSpec) describe() string {
	size := s.Size(0)
	return fmt.Sprintf("sweep of %s at %s", counted(size.Instances, "instance"), counted(size.Points, "point"))
}

func (s *SweepSpec) tasks() int64 { return s.Size(0).Tasks }

func (s *SweepSpec) open(batchSize int64, ledger Ledger) Executor {
	return newSweepExecutor(s, batchSize, ledger)
}
