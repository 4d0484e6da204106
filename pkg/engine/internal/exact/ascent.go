package exact

import "slices"

// pairsPerCheck is how many pairs pass between two looks at the meter.
const pairsPerCheck = 1024

// ascend improves the sharing by some sweeps and returns the bound reached.
//
// Plain coordinate ascent on the bound stalls at its kinks. This is the
// proximal point method, which does not: each cell's truth is its value after
// the last sweep less its price, and shares move to the ways that are most true.
func (r *relaxation) ascend(sweeps int) int64 {
	clear(r.sums)
	done := 0
	for ; done == 0 || done < sweeps && r.Running(); done++ {
		r.sweep()
	}
	return r.bound(done)
}

func (r *relaxation) sweep() {
	for pairs := range slices.Chunk(r.pairs, pairsPerCheck) {
		if !r.Running() {
			break
		}
		for i := range pairs {
			r.rebalance(&pairs[i])
		}
	}
	for i := range r.rules {
		rule := &r.rules[i]
		if amount := max(-rule.penalty, int64(r.value(rule.way)/2)); amount != 0 {
			rule.penalty += amount
			r.shift(rule.way, amount)
		}
	}
	for i := range r.cells {
		r.sums[i] += r.cells[i].price
		r.cells[i].centre = r.truth[i]
		r.charge(int32(i), 0)
	}
	r.Spend(5*len(r.rules) + 3*len(r.cells))
}

// damping divides the difference between two ways' values to give the share
// that evens them out. Moving a share changes between two and four cells.
const damping = 3

// rebalance moves a pair's loss towards its likeliest way.
func (r *relaxation) rebalance(p *pair) {
	weak, strong := &p.stakes[0], &p.stakes[1]
	if r.value(weak.way) > r.value(strong.way) {
		weak, strong = strong, weak
	}
	if best, value := r.likeliest(p); value > r.value(strong.way) {
		switch {
		case strong.share == 0:
			strong.way = best
		case weak.share <= (value-r.value(weak.way))/damping*2:
			// Moving it all overshoots by less than it gains.
			r.move(weak.way, best, weak.share)
			weak.way = best
			weak, strong = strong, weak
		}
	}
	if share := min(weak.share, (r.value(strong.way)-r.value(weak.way))/damping); share > 0 {
		r.move(weak.way, strong.way, share)
		weak.share -= share
		strong.share += share
	}
}

// likeliest returns the way of losing a pair that has the greatest value, or
// the zero way when none is positive.
func (r *relaxation) likeliest(p *pair) (best way, most int32) {
	steps := 15 + 5*r.axes
	for i := range r.axes {
		lower, upper := int32(p.u)*r.axes+i, int32(p.w)*r.axes+i
		for range 2 {
			a, b := r.spans[lower], r.spans[upper]
			first, last := max(a.low, b.low-2), min(a.high, b.high-2)
			if a.high+1 < b.low {
				// The box has lost the pair. Any way that it takes will do.
				first = min(b.low-2, r.root[lower].high)
				last = first
			}
			yes, no := r.base[lower], r.base[upper]+1
			for t := first; t <= last; t++ {
				if value := r.truth[yes+t] - r.truth[no+t]; value > most {
					best, most = way{yes + t, no + t}, value
				}
				steps += 2
			}
			lower, upper = upper, lower
		}
	}
	r.Spend(int(steps))
	return best, most
}

// value returns how true it is that w happens. Below zero, it is far from it.
func (r *relaxation) value(w way) int32 { return r.truth[w.yes] - r.truth[w.no] }

func (r *relaxation) move(from, to way, share int32) {
	r.shift(from, -int64(share))
	r.shift(to, int64(share))
	r.Spend(15)
}

func (r *relaxation) shift(w way, amount int64) {
	r.charge(w.yes, amount)
	r.charge(w.no, -amount)
}

func (r *relaxation) charge(i int32, amount int64) {
	c := &r.cells[i]
	c.price += amount
	r.truth[i] = int32(min(max(int64(c.centre)-c.price, int64(c.floor)), int64(c.ceiling)))
}
