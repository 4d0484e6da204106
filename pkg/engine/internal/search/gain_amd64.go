//go:build !purego

package search

import "golang.org/x/sys/cpu"

func countGain(before, after, near []uint64, filters []int) (gain, differing int) {
	if cpu.X86.HasAVX2 {
		return countGainAVX2(before, after, near, filters)
	}
	return countGainPortable(before, after, near, filters)
}

//go:noescape
func countGainAVX2(before, after, near []uint64, filters []int) (gain, differing int)
