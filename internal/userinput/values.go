package userinput

import (
	"errors"
	"strconv"
	"strings"

	"github.com/cliquechain/cliquechain/pkg/jobs"
)

// ParseSeed takes a signed or an unsigned decimal number, as other tools print both.
func ParseSeed(text string) (uint64, error) {
	if seed, err := strconv.ParseUint(text, 10, 64); err == nil {
		return seed, nil
	}
	seed, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return 0, errors.New("a seed is a whole number of at most 64 bits")
	}
	return uint64(seed), nil
}

// Algorithms splits lists of names at their commas. A spec validates the names.
func Algorithms(lists []string) (algorithms []jobs.Algorithm) {
	for _, list := range lists {
		for name := range strings.SplitSeq(list, ",") {
			algorithms = append(algorithms, jobs.Algorithm(strings.TrimSpace(name)))
		}
	}
	return algorithms
}
