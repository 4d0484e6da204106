package syntax

import (
	"strconv"
	"strings"

	"github.com/cliquechain/cliquechain/pkg/graphio/internal/draft"
)

// coordinate spells a number as every format's readers take it: with a point
// and no exponent.
func coordinate(x float64) string {
	spelled := strconv.FormatFloat(x, 'f', -1, 64)
	if !strings.Contains(spelled, ".") {
		spelled += ".0"
	}
	return spelled
}

// edgeEndings returns what ends the line of an edge, by whether it was added.
func edgeEndings(o *draft.Output, plain, original, added string) func(bool) string {
	if !o.Marked {
		original, added = plain, plain
	}
	return func(isAdded bool) string {
		if isAdded {
			return added
		}
		return original
	}
}
