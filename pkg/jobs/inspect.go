package jobs

import (
	"context"
	"errors"
)

// Inspect describes a network without augmenting it. The spec may lack leaders.
func Inspect(ctx context.Context, spec *RunSpec) (*Inspection, error) {
	var g *groundwork
	err := spec.validateInput()
	if err != nil && !errors.Is(err, errNoLeaders) {
		return nil, invalid(err)
	}
	if err == nil {
		if g, err = spec.layGroundwork(ctx); err != nil {
			return nil, err
		}
	}
	robustness, err := spec.measureInput(ctx, g)
	if err != nil {
		return nil, err
	}
	return new(spec.inspection(g, robustness)), nil
}

// inspection reports on the input, and on the groundwork unless that is nil.
func (r *RunSpec) inspection(g *groundwork, robustness Robustness) Inspection {
	graph, names := r.Network.Graph, r.Network.Names
	in := Inspection{
		Graph: GraphSummary{
			Nodes: graph.Nodes(), Edges: graph.EdgeCount(), Components: graph.Components(),
			Digest: r.Network.Digest(), Robustness: robustness,
		},
		Notes:   append([]string{}, r.Network.Notes...),
		Leaders: []string{},
	}
	if g == nil {
		return in
	}
	in.Notes = append(in.Notes, g.Notes...)
	for _, leader := range g.Leaders {
		in.Leaders = append(in.Leaders, names[leader])
	}
	in.Selection = g.Selection
	in.PMI = &PMI{Length: len(g.Sequence), Optimal: g.Optimal, Sequence: make([]PMIEntry, len(g.Sequence))}
	for i, entry := range g.Sequence {
		in.PMI.Sequence[i] = PMIEntry{Node: names[entry.Node], Leader: names[entry.Leader], Distance: entry.Distance}
	}
	in.ZeroForcing = new(graph.ZeroForcing(g.Leaders))
	return in
}
