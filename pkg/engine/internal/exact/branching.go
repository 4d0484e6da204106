package exact

// brancher chooses cuts. It expects a cut to raise the bound in proportion to
// how far it pushes the fractional assignment, at a rate that it learns for
// each side of each cell: a pseudo-cost.
type brancher struct {
	*relaxation
	weight  []int64 // the contested pairs that each variable can lose
	rates   map[cut]mean
	overall mean
}

type mean struct{ sum, count int64 }

func (m mean) with(value int64) mean { return mean{m.sum + value, m.count + 1} }
func (m mean) value() int64          { return m.sum / m.count }

// finePush is the fixed point of pushes, and of the rates per push. Turning over
// a cell of weight one is a push of one.
const finePush = 16

func newBrancher(r *relaxation) *brancher {
	b := &brancher{relaxation: r, weight: make([]int64, len(r.spans)), rates: map[cut]mean{}, overall: mean{unit, 1}}
	for _, p := range r.pairs {
		for i := range r.axes {
			u, w := int32(p.u)*r.axes+i, int32(p.w)*r.axes+i
			if r.root[u].high > r.root[w].low+1 || r.root[w].high > r.root[u].low+1 {
				b.weight[u]++
				b.weight[w]++
			}
		}
	}
	r.Spend(len(r.pairs) * int(4+2*r.axes))
	return b
}

// side is one half of a split.
type side struct {
	cut
	push int64
}

// choose returns the split whose sides promise the greatest product of gains.
// The side with the smaller gain is the likelier to hold a better answer. The
// box must not be decided.
func (b *brancher) choose() (likely, unlikely side) {
	most := -1.0
	for v, s := range b.spans {
		for t := s.low; t < s.high && (most < 0 || b.Running()); t++ {
			if most >= 0 && b.nearlyWhole(b.base[v]+t) {
				continue
			}
			c := cut{int32(v), t, false}
			below, above := b.measure(c), b.measure(c.opposite())
			gainBelow, gainAbove := b.promise(below), b.promise(above)
			if score := gainBelow * gainAbove; score > most {
				likely, unlikely, most = above, below, score
				if gainBelow < gainAbove {
					likely, unlikely = below, above
				}
			}
		}
	}
	b.Spend(2 * len(b.cells))
	return likely, unlikely
}

func (b *brancher) nearlyWhole(cell int32) bool {
	return min(b.truth[cell], b.one-b.truth[cell]) < b.one/20
}

// measure finds how far a cut and all that follows from it push the cells.
func (b *brancher) measure(c cut) side {
	defer b.undo(len(b.trail))
	push := int64(1)
	for _, change := range b.apply(c) {
		was, now, base := change.was, b.spans[change.variable], b.base[change.variable]
		var moved int64
		for _, truth := range b.truth[base+was.low : base+now.low] {
			moved += int64(truth)
		}
		for _, truth := range b.truth[base+now.high : base+was.high] {
			moved += int64(b.one - truth)
		}
		push += moved * finePush * b.weight[change.variable] / int64(b.one)
		b.Spend(int(10 + now.low - was.low + was.high - now.high))
	}
	return side{c, push}
}

// promise is a float only so that products cannot overflow. A product with no
// sum beside it rounds alike on every machine.
func (b *brancher) promise(s side) float64 {
	b.Spend(40)
	return float64(s.push) * float64(1+b.rates[s.cut].with(b.overall.value()).value())
}

// learn records how much the bound rose on one side of a split.
func (b *brancher) learn(s side, gain int64) {
	rate := gain * finePush * finePush / s.push
	b.rates[s.cut] = b.rates[s.cut].with(rate)
	b.overall = b.overall.with(rate)
}
