package graphio

import (
	"slices"
	"strings"
)

// nearest returns up to three names that a few slips of typing turn into want
// or, when there are none, that contain it.
func nearest(names []string, want string) []string {
	const most, longest = 3, 100
	if want == "" || len(want) > longest {
		return nil
	}
	want = strings.ToLower(want)
	limit := min(1+len(want)/4, len(want)-1, 3)
	var near, containing []string
	row := make([]int, len(want)+1)
	for _, name := range names {
		lower := strings.ToLower(name)
		if len(containing) < most && strings.Contains(lower, want) {
			containing = append(containing, name)
		}
		distance := editDistance(lower, want, limit, row)
		if distance < limit {
			limit, near = distance, near[:0]
		}
		if distance == limit && len(near) < most {
			near = append(near, name)
		}
	}
	if len(near) == 0 {
		return containing
	}
	return near
}

// editDistance returns the Levenshtein distance, or any larger number than
// limit when it is larger. Row is scratch space of len(b)+1.
func editDistance(a, b string, limit int, row []int) int {
	if max(len(a)-len(b), len(b)-len(a)) > limit {
		return limit + 1
	}
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
		if slices.Min(row) > limit {
			return limit + 1
		}
	}
	return row[len(b)]
}
