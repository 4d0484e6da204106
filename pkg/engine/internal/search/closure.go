package search

import (
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/work"
)

// closure finds the heaviest set of items that holds, with each item, all that
// it needs. That is a minimum cut, found by push-relabel: weight flows along
// the needs, without limit, from the items that gain to those that lose.
// Its slices are reused from one problem to the next.
type closure struct {
	weight []int64
	needs  [][2]int32 // the first item needs the second
	flow   []int64    // along each need

	// ends lists, from first[u] on, twice the index of each need that item u
	// has, and that plus one for each need of u.
	first, ends   []int32
	height        []int32
	queue, active []int32
}

// cutOff is the height of an item that a search did not reach.
const cutOff = 1 << 30

func (c *closure) reset() { c.weight, c.needs = c.weight[:0], c.needs[:0] }

// need records that item can only be chosen together with other.
func (c *closure) need(item, other int32) { c.needs = append(c.needs, [2]int32{item, other}) }

// chosen reports whether the last solve chose an item.
func (c *closure) chosen(item int32) bool { return c.height[item] != cutOff }

// solve chooses the smallest of the heaviest sets, and uses up the weights. It
// returns false if that set is empty or the meter runs out.
func (c *closure) solve(m *work.Meter) bool {
	c.index()
	for m.Running() {
		c.search(false, m)
		c.active = c.active[:0]
		for _, u := range slices.Backward(c.queue) {
			if c.weight[u] > 0 {
				c.active = append(c.active, u)
			}
		}
		if len(c.active) == 0 {
			c.search(true, m)
			return len(c.queue) > 0
		}
		// Heights go stale as they are raised one by one, and are then measured anew.
		for head, raised := 0, 0; head < len(c.active) && raised <= len(c.weight)/4 && m.Running(); head++ {
			raised += c.discharge(c.active[head], m)
		}
	}
	return false
}

func zeroed[T any](s []T, length int) []T {
	s = slices.Grow(s[:0], length)[:length]
	clear(s)
	return s
}

func (c *closure) index() {
	c.first, c.ends = zeroed(c.first, len(c.weight)+2), zeroed(c.ends, 2*len(c.needs))
	c.flow, c.height = zeroed(c.flow, len(c.needs)), zeroed(c.height, len(c.weight))
	for _, need := range c.needs {
		c.first[need[0]+2]++
		c.first[need[1]+2]++
	}
	for u := 2; u < len(c.first); u++ {
		c.first[u] += c.first[u-1]
	}
	for i, need := range c.needs {
		for side, u := range need {
			c.ends[c.first[u+1]] = int32(2*i + side)
			c.first[u+1]++
		}
	}
}

func (c *closure) endsOf(u int32) []int32 { return c.ends[c.first[u]:c.first[u+1]] }

// across returns the item at the other end of a need, and whether it is the needed one.
func (c *closure) across(end int32) (item int32, needed bool) {
	return c.needs[end>>1][end&1^1], end&1 == 0
}

// search sets each height to the length of the shortest way that flow could
// take from an item that gains (forward) or to an item that loses (otherwise).
func (c *closure) search(forward bool, m *work.Meter) {
	c.queue = c.queue[:0]
	for u, weight := range c.weight {
		c.height[u] = cutOff
		if weight != 0 && weight > 0 == forward {
			c.height[u] = 0
			c.queue = append(c.queue, int32(u))
		}
	}
	for head := 0; head < len(c.queue); head++ {
		u := c.queue[head]
		for _, end := range c.endsOf(u) {
			if v, needed := c.across(end); c.height[v] == cutOff && (needed == forward || c.flow[end>>1] > 0) {
				c.height[v] = c.height[u] + 1
				c.queue = append(c.queue, v)
			}
		}
	}
	m.Spend(6*len(c.weight) + 12*len(c.needs))
}

// discharge passes u's weight downhill, and returns how often it raised u to do so.
func (c *closure) discharge(u int32, m *work.Meter) (raised int) {
	for ; c.height[u] < cutOff; raised++ {
		m.Spend(20 + 8*len(c.endsOf(u)))
		next := int32(cutOff)
		for _, end := range c.endsOf(u) {
			v, needed := c.across(end)
			flow := &c.flow[end>>1]
			if !needed && *flow == 0 {
				continue
			}
			if c.height[v] >= c.height[u] {
				next = min(next, c.height[v]+1)
				continue
			}
			amount := c.weight[u]
			if needed {
				*flow += amount
			} else {
				amount = min(amount, *flow)
				*flow -= amount
			}
			if c.weight[v] <= 0 && c.weight[v]+amount > 0 {
				c.active = append(c.active, v)
			}
			c.weight[v] += amount
			if c.weight[u] -= amount; c.weight[u] == 0 {
				return raised
			}
		}
		c.height[u] = next
	}
	return raised
}
