package jobs

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine"
)

// groundwork is what a run settles before any edge is added.
type groundwork struct {
	Leaders   []int32          `json:"leaders"`
	Selection *LeaderSelection `json:"selection,omitempty"`
	Sequence  engine.Sequence  `json:"sequence"`
	Optimal   bool             `json:"optimal"`
	Notes     []string         `json:"notes,omitempty"`
	// Input is measured here only for an exact Kirchhoff index, which may be
	// refused, and should be before any other work.
	Input *Robustness `json:"input,omitempty"`
}

func (r *RunSpec) layGroundwork(ctx context.Context) (*groundwork, error) {
	g := new(groundwork)
	if r.Kirchhoff == MeasureExact {
		input, err := r.measureRobustness(ctx, r.Network.Graph)
		if err != nil {
			return nil, err
		}
		g.Input = &input
	}
	err := r.chooseLeaders(ctx, g)
	if err != nil {
		return nil, err
	}
	var given engine.Sequence
	if r.Sequence != nil {
		if given, err = engine.NewSequence(r.Network.Graph, g.Leaders, r.Sequence); err != nil {
			return nil, invalid(r.explainSequence(err))
		}
	}
	if g.Sequence, g.Optimal, err = engine.LongestPMI(ctx, r.Network.Graph, g.Leaders, r.PMI); err != nil {
		return nil, err
	}
	if given != nil {
		g.adopt(given, r.Sequence)
	}
	return g, nil
}

func (r *RunSpec) chooseLeaders(ctx context.Context, g *groundwork) (err error) {
	switch {
	case r.RandomLeaders > 0:
		g.Leaders, err = engine.RandomLeaders(r.Network.Graph, r.RandomLeaders, r.Seed)
	case r.SelectLeaders > 0:
		var s engine.Selection
		s, err = engine.SelectLeaders(ctx, r.Network.Graph, r.SelectLeaders, r.Seed)
		g.Leaders = s.Leaders
		g.Selection = &LeaderSelection{RandomSamples: s.RandomSamples, RandomMean: roundedTo(6, s.RandomMean), RandomBest: s.RandomBest}
	default:
		g.Leaders, err = r.namedLeaders()
	}
	return err
}

// adopt replaces the longest sequence found by the user's, and says how they compare.
func (g *groundwork) adopt(given engine.Sequence, asWritten []engine.Entry) {
	if !slices.EqualFunc(given, asWritten, func(a, b engine.Entry) bool { return a.Node == b.Node && a.Leader == b.Leader }) {
		g.Notes = append(g.Notes, "put the leaders first in the given sequence, each its own witness")
	}
	if len(given) < len(g.Sequence) {
		g.Notes = append(g.Notes, fmt.Sprintf("the given sequence has length %d, and there is one of length %d", len(given), len(g.Sequence)))
		g.Optimal = false
	}
	g.Sequence = given
}

// explainSequence restates a fault in the given sequence with the user's names.
func (r *RunSpec) explainSequence(err error) error {
	var fault *engine.SequenceError
	if !errors.As(err, &fault) {
		return err
	}
	names, entry := r.Network.Names, r.Sequence[fault.Position]
	if min(entry.Node, entry.Leader) < 0 || int(max(entry.Node, entry.Leader)) >= len(names) {
		return err
	}
	message := fmt.Sprintf("not a PMI sequence: entry %d (node %q, witness %q) %s",
		fault.Position+1, names[entry.Node], names[entry.Leader], fault.Reason)
	if fault.Later >= 0 {
		message += fmt.Sprintf(", node %q", names[r.Sequence[fault.Later].Node])
	}
	return errors.New(message)
}
