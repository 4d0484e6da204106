//go:build !amd64 || purego

package search

func countGain(before, after, near []uint64, filters []int) (gain, differing int) {
	return countGainPortable(before, after, near, filters)
}
