package exact

import "math"

// unit is the loss of one pair, in fixed point.
const unit = 1 << 14

// way is the event that cell yes holds and cell no does not. The zero value
// never happens.
type way struct{ yes, no int32 }

// stake is the part of a pair's loss that is charged to one way of losing it.
type stake struct {
	way
	share int32
}

// pair is two nodes whose edge is contested. Its shares add up to unit. Two
// stakes suffice, since pairs far outnumber cells and a vertex of the dual
// splits no more pairs than there are cells.
type pair struct {
	u, w   uint16
	stakes [2]stake
}

// rule is a way that no valid assignment takes, and so may carry any penalty.
type rule struct {
	way
	penalty int64
}

// cell is the state of one statement "this variable is at most that level".
type cell struct {
	price          int64 // the sum of the stakes and penalties on it
	centre         int32 // its truth after the last sweep
	floor, ceiling int32 // what the box allows of its truth
}

// relaxation is a sharing of all losses, and a fractional assignment that
// guides it. A sharing is valid in every branch, so one serves the whole tree.
type relaxation struct {
	*box
	// The cell of variable v and level t is base[v]+t. Each variable has one
	// below its root span that never holds, and its last always does.
	base  []int32
	cells []cell
	truth []int32 // of each cell, from 0 to one
	one   int32
	sums  []int64 // of each cell's price over the latest sweeps

	pairs    []pair
	rules    []rule
	joinable int64 // pairs that are legal, input edges among them
}

func newRelaxation(b *box) *relaxation {
	r := &relaxation{box: b, base: make([]int32, len(b.spans))}
	var cells int32
	for v, s := range b.spans {
		r.base[v] = cells - (s.low - 1)
		cells += s.high - s.low + 2
	}
	r.cells, r.truth, r.sums = make([]cell, cells), make([]int32, cells), make([]int64, cells)
	r.listPairs()
	r.listRules()

	// A price of one turns a cell's truth right over. The ascent is fastest
	// when that takes about a sixteenth of the pairs at a node.
	pairsAtNode := 2 * len(r.pairs) / b.space.Graph.Nodes()
	r.one = int32(unit * (2 + pairsAtNode/16))

	// At first each variable is spread evenly over its span.
	for v, s := range b.spans {
		for t := s.low; t <= s.high; t++ {
			r.cells[r.base[v]+t].centre = int32(int64(r.one) * int64(t-s.low+1) / int64(s.high-s.low+1))
		}
	}
	return r
}

// listPairs counts first, because growing the list would double its memory.
func (r *relaxation) listPairs() {
	contested := 0
	r.joinable = r.eachContested(func(_, _ int32) { contested++ })
	r.pairs = make([]pair, 0, contested)
	r.eachContested(func(u, w int32) {
		r.pairs = append(r.pairs, pair{u: uint16(u), w: uint16(w), stakes: [2]stake{{share: unit}}})
	})
}

// eachContested visits the contested pairs and returns the number of legal ones.
func (r *relaxation) eachContested(visit func(u, w int32)) (legal int64) {
	g := r.space.Graph
	for u := int32(0); int(u) < g.Nodes() && !r.Cancelled(); u++ {
		for w := range u {
			if !r.space.Legal(u, w) {
				continue
			}
			legal++
			if !r.space.Safe(u, w) && !g.HasEdge(u, w) {
				visit(u, w)
			}
		}
		r.Spend(int(u) * int(8+2*r.axes))
	}
	return legal
}

func (r *relaxation) listRules() {
	r.rules = make([]rule, 0, Measure(r.space).rules)
	forbid := func(yes, no int32) { r.rules = append(r.rules, rule{way: way{yes, no}}) }
	for v, s := range r.root {
		u, i := int32(v)/r.axes, int32(v)%r.axes
		for t := s.low; t < s.high; t++ {
			c := r.base[v] + t
			if t+1 < s.high {
				forbid(c, c+1)
			}
			if t > r.space.Axes[i].Top {
				forbid(c, c-1) // no node takes the level between Top and Apart
			}
			for _, w := range r.space.Graph.Neighbors(u) {
				if next := w*r.axes + i; t+1 < r.root[next].high {
					forbid(c, r.base[next]+t+1)
				}
			}
		}
	}
	r.Spend(20 * len(r.rules))
}

// confine fixes the truth of the cells that the box decides, and frees the rest.
func (r *relaxation) confine() {
	for v, s := range r.spans {
		for t := r.root[v].low; t <= r.root[v].high; t++ {
			c := &r.cells[r.base[v]+t]
			c.floor, c.ceiling = 0, r.one
			if t < s.low {
				c.ceiling = 0
			} else if t >= s.high {
				c.floor = r.one
			}
			r.charge(r.base[v]+t, 0)
		}
	}
	r.Spend(4 * len(r.cells))
}

// bound returns the least loss in the box, in fixed point, by the prices that
// were summed over some sweeps. A mean of sharings is a sharing too, and is
// steadier than the last.
func (r *relaxation) bound(sweeps int) int64 {
	var total int64
	for v, s := range r.spans {
		price, cheapest := int64(0), int64(math.MaxInt64)
		for t := r.root[v].high; t >= s.low; t-- {
			price += r.sums[r.base[v]+t]
			if t <= s.high {
				cheapest = min(cheapest, price)
			}
		}
		total += cheapest
	}
	r.Spend(3 * len(r.cells))
	return total / int64(sweeps)
}
