package picture

import (
	"fmt"
	"slices"

	"github.com/cliquechain/cliquechain/internal/prose"
	"github.com/cliquechain/cliquechain/pkg/engine"
	"github.com/cliquechain/cliquechain/pkg/graphio"
)

const (
	maxNamedInClique = 7
	chainCentre      = width/2 + 18 // the levels' numbers are on the left
	slotWidth        = 70.0
	cliqueHeight     = 34.0
	cliquePitch      = 62.0
)

// Clique is the nodes at one level of a chain.
type Clique struct {
	Level int32
	Nodes []int32
}

func (q Clique) named() bool { return len(q.Nodes) <= maxNamedInClique }

func (q Clique) halfWidth() float64 {
	return slotWidth * min(float64(len(q.Nodes)), maxNamedInClique+0.2) / 2
}

// slot is where the node at an index meets its edges.
func (q Clique) slot(index int, y float64) point {
	return point{X: chainCentre - q.halfWidth() + slotWidth*(float64(index)+0.5), Y: y}
}

// Chain draws cliques from top to bottom. A small one names its nodes and shows
// its edges to the next; a large one counts them. Levels may be left out. Nodes
// on shortest paths have a role other than Plain.
func Chain(network *graphio.Network, roles []Role, cliques []Clique) SVG {
	var c canvas
	top := 14.0
	for i, q := range cliques {
		if i > 0 {
			c.join(network.Graph, cliques[i-1], q, top)
		}
		level := "∞"
		if q.Level != engine.Infinite {
			level = prose.Count(q.Level)
		}
		c.text(point{X: 22, Y: top + cliqueHeight/2}, textStyle{size: 11, colour: slate}, level)
		c.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%g" rx="10" fill="%s" stroke="%s" stroke-width=".6"/>`+"\n",
			chainCentre-q.halfWidth(), top, 2*q.halfWidth(), cliqueHeight, Hex(mist), Hex(slate))
		if q.named() {
			c.nameMembers(network.Names, roles, q, top)
		} else {
			c.countMembers(roles, q, top)
		}
		top += cliquePitch
	}
	return c.finish(top - cliquePitch + cliqueHeight + 14)
}

// join fills the gap above the lower clique, whose top is given.
func (c *canvas) join(g *engine.Graph, upper, lower Clique, top float64) {
	bottom := top - cliquePitch + cliqueHeight
	switch skipped := int64(lower.Level - upper.Level - 1); {
	case skipped > 0:
		words := fmt.Sprintf("⋮ %s more", prose.Count(skipped))
		if lower.Level == engine.Infinite {
			words = "not joined"
		}
		c.text(point{X: chainCentre, Y: (top + bottom) / 2}, textStyle{size: 11, colour: slate}, words)
	case upper.named() && lower.named():
		for i, u := range upper.Nodes {
			for j, v := range lower.Nodes {
				p := pen{fresh, 1, 0.8, true}
				if g.HasEdge(u, v) {
					p = pen{slate, 1.6, 1, false}
				}
				c.stroke(p, line(upper.slot(i, bottom), lower.slot(j, top)))
			}
		}
	default:
		c.band(chainCentre, bottom, upper.halfWidth()-10, top, lower.halfWidth()-10)
	}
}

func (c *canvas) band(centre, upperY, upperHalf, lowerY, lowerHalf float64) {
	c.printf(`<path d="M%.1f %.1fH%.1fL%.1f %.1fH%.1fz" fill="%s" fill-opacity=".7"/>`+"\n",
		centre-upperHalf, upperY, centre+upperHalf, centre+lowerHalf, lowerY, centre-lowerHalf, Hex(peach))
}

func (c *canvas) nameMembers(names []string, roles []Role, q Clique, top float64) {
	for i, u := range q.Nodes {
		style := textStyle{size: 11, colour: roleColours[roles[u]], bold: roles[u] == Leader}
		name := Short(names[u], 11)
		if style.width(name) > slotWidth+6 {
			name = Short(name, 6)
		}
		c.tooltip(names[u], func() {
			c.marker(q.slot(i, top+10), roles[u], 3.6)
			c.text(q.slot(i, top+24), style, name)
		})
	}
}

func (c *canvas) countMembers(roles []Role, q Clique, top float64) {
	var counts [Leader + 1]int64
	for _, u := range q.Nodes {
		counts[roles[u]]++
	}
	kinds := slices.DeleteFunc([]Role{Leader, Marked, Plain}, func(role Role) bool { return counts[role] == 0 })
	for i, role := range kinds {
		style := textStyle{size: 13, colour: ink}
		words := prose.Count(counts[role]) + [...]string{" free", " fixed", " of the pair"}[role]
		at := point{X: chainCentre + 150*(float64(i)-float64(len(kinds)-1)/2) + 8, Y: top + cliqueHeight/2}
		c.marker(at.Minus(point{X: style.width(words)/2 + 10}), role, 4)
		c.text(at, style, words)
	}
}

// ChainKeys is what Chain needs in its legend besides the markers of nodes.
func ChainKeys() []Key {
	return []Key{
		EdgeKey("existing edge"),
		key("new edge", func(c *canvas) { c.stroke(pen{fresh, 1.2, 1, true}, "M2 9H24") }),
		key("every pair joined", func(c *canvas) { c.band(14, 3, 5, 15, 11) }),
	}
}
