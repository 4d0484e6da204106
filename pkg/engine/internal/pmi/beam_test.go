package pmi

import (
	"math"
	"testing"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/work"
	"github.com/cliquechain/cliquechain/pkg/internal/rng"
)

func TestBeamRunsFromGreedyToExact(t *testing.T) {
	for index := range uint64(60) {
		stream := rng.New(1, "beam", index)
		n := 20 + stream.IntN(400)
		in := randomInstance(t, &stream, randomGraph(&stream, n, 3*n, n/4), 2+stream.IntN(4))
		m := work.NewMeter(t.Context(), work.Unlimited)
		for _, c := range in.components() {
			p := newPoints(in, c)
			exact, _ := p.longest(m, ample)
			wide := p.beam(m, math.MaxInt, 0, math.MaxInt64)
			if len(wide) != len(exact) {
				t.Fatalf("case %d: an unlimited beam makes %d cuts, not %d", index, len(wide), len(exact))
			}
			checkPMI(t, in, in.pick(p.cuts(wide), lowest))
			if late, greedy := p.beam(m, math.MaxInt, 0, 0), p.greedy(m); len(late) != len(greedy) {
				t.Fatalf("case %d: a beam past its deadline makes %d cuts and greedy %d", index, len(late), len(greedy))
			}
		}
	}
}
