//go:build !purego

package search

import (
	"slices"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/cliquechain/cliquechain/pkg/engine/internal/work"
	"github.com/cliquechain/cliquechain/pkg/internal/rng"
)

func TestAnnealingGivesTheSameLevelsWithoutAVX2(t *testing.T) {
	if !cpu.X86.HasAVX2 {
		t.Skip("this processor has only the portable form")
	}
	defer func() { cpu.X86.HasAVX2 = true }()
	moved := 0
	for i := range uint64(40) {
		random := rng.New(1, "portable", i)
		space := randomSpace(&random, 1+random.IntN(700))
		start := randomLevels(&random, space)
		annealed := func(vector bool) []int32 {
			cpu.X86.HasAVX2 = vector
			return slices.Concat(anneal(space, start, new(random), work.NewMeter(t.Context(), 2_000_000))...)
		}
		levels := annealed(true)
		if !slices.Equal(levels, annealed(false)) {
			t.Fatalf("case %d: the two forms give other levels", i)
		}
		if !slices.Equal(levels, slices.Concat(start...)) {
			moved++
		}
	}
	if moved < 20 {
		t.Errorf("annealing moved a level in only %d of 40 cases", moved)
	}
}
