package jobs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine"
	"github.com/cliquechain/cliquechain/pkg/graphio"
)

// RunSpec asks for one network to be augmented.
type RunSpec struct {
	Network *graphio.Network `json:"network"`
	// Exactly one of these three gives the leaders: by name, as a number to
	// draw at random, or as a number to choose for a long PMI sequence.
	Leaders       []string `json:"leaders,omitempty"`
	RandomLeaders int      `json:"random_leaders,omitempty"`
	SelectLeaders int      `json:"select_leaders,omitempty"`
	// Sequence, if given, is kept instead of a longest one.
	Sequence []engine.Entry `json:"sequence,omitempty"`
	// Candidates, unless nil, are the only pairs that may be joined.
	Candidates []engine.Candidate `json:"candidates,omitzero"`
	Options
}

func (r *RunSpec) validate() error {
	if err := r.validateInput(); err != nil {
		return err
	}
	if r.Sequence != nil && r.Sequences > 1 {
		return errors.New("a given sequence leaves no other sequences to try")
	}
	for _, algorithm := range r.Algorithms {
		if r.Candidates != nil && algorithm != Randomized && algorithm != Budget {
			return fmt.Errorf("algorithm %s cannot keep to candidates; budget and randomized can", algorithm)
		}
	}
	if r.has(Intersection) {
		if err := engine.CheckIntersectionSize(r.Network.Graph); err != nil {
			return err
		}
	}
	if r.has(Randomized) {
		return engine.CheckTrialSize(r.Network.Graph)
	}
	return nil
}

var errNoLeaders = errors.New("no leaders are given: name them, or give a number to draw at random or to select")

// validateInput checks what Inspect and Run both need.
func (r *RunSpec) validateInput() error {
	if r.Network == nil || r.Network.Graph == nil {
		return errors.New("the run has no network")
	}
	if named, nodes := len(r.Network.Names), r.Network.Graph.Nodes(); named != nodes {
		return fmt.Errorf("the network has %d names for %d nodes", named, nodes)
	}
	if err := r.Options.validate(); err != nil {
		return err
	}
	ways := slices.DeleteFunc([]int{len(r.Leaders), r.RandomLeaders, r.SelectLeaders}, func(count int) bool { return count == 0 })
	switch nodes := r.Network.Graph.Nodes(); {
	case len(ways) == 0:
		return errNoLeaders
	case len(ways) > 1:
		return errors.New("leaders are given in more than one way")
	case r.Sequence != nil && len(r.Leaders) == 0:
		return errors.New("a given sequence needs its leaders named")
	case len(r.Leaders) == 0 && (ways[0] < 1 || ways[0] > nodes):
		return fmt.Errorf("the number of leaders must be from 1 to the graph's %d nodes, not %d", nodes, ways[0])
	}
	_, err := r.namedLeaders()
	return err
}

func (r *RunSpec) namedLeaders() ([]int32, error) {
	leaders := make([]int32, len(r.Leaders))
	seen := make(map[int32]bool, len(r.Leaders))
	for i, name := range r.Leaders {
		leader, err := r.Network.Find(name)
		if err != nil {
			return nil, fmt.Errorf("unknown leader: %w", err)
		}
		if seen[leader] {
			return nil, fmt.Errorf("leader %q is listed twice", name)
		}
		leaders[i], seen[leader] = leader, true
	}
	return leaders, nil
}

func (r *RunSpec) leaderCount() int { return len(r.Leaders) + r.RandomLeaders + r.SelectLeaders }

func (r *RunSpec) describe() string {
	return fmt.Sprintf("%s on %s with %s", joined(r.Algorithms, ", "), counted(r.Network.Graph.Nodes(), "node"), counted(r.leaderCount(), "leader"))
}

func (r *RunSpec) tasks() int64 {
	tasks := r.Sequences + startTrials
	if r.has(Intersection) {
		tasks += int64(r.leaderCount()) * int64(r.Network.Graph.Nodes())
	}
	if r.has(Randomized) {
		tasks += r.Repetitions
	}
	return tasks
}

func (r *RunSpec) open(batchSize int64, ledger Ledger) Executor {
	return newRunExecutor(r, batchSize, ledger)
}
