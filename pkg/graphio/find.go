package graphio

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cliquechain/cliquechain/pkg/graphio/internal/draft"
	"github.com/cliquechain/cliquechain/pkg/graphio/internal/text"
)

// Find returns the node with the given name. It costs O(log n) when Names is
// in the order that Read gives, and O(n) otherwise. For an unknown name, the
// error offers the nearest names, or says that it is the other kind of name.
func (n *Network) Find(name string) (int32, error) {
	if u, found := n.lookUp(name); found {
		return u, nil
	}
	unknown := "no node is named " + text.Quote(name)
	if u := slices.Index(n.unused.Names, name); u >= 0 && name != "" {
		return 0, fmt.Errorf("%s, but that is the %s of node %s; %s",
			unknown, n.unused.Kind, text.Quote(n.Names[u]), n.unused.Advice)
	}
	first, last := n.Names[0], n.Names[len(n.Names)-1]
	if text.IsInteger(name) && text.IsInteger(first) && text.IsInteger(last) {
		return 0, fmt.Errorf("%s; the names are numbers between %s and %s", unknown, first, last)
	}
	if near := nearest(n.Names, name); len(near) > 0 {
		return 0, fmt.Errorf("%s; did you mean %s?", unknown, quoteAll(near, " or "))
	}
	return 0, fmt.Errorf("%s; the names begin %s", unknown, quoteAll(n.Names[:min(3, len(n.Names))], ", "))
}

// lookUp finds a name as given or, failing that, as another program may have
// spelled it: with accents composed differently, or 7 as 7.0.
func (n *Network) lookUp(name string) (int32, bool) {
	if u, found := n.search(name); found {
		return u, true
	}
	whole, _ := text.WholeNumber(name)
	spellings := []string{name, text.Canonical(name), cmp.Or(whole, name)}
	spellings = slices.Compact(spellings)
	for _, spelling := range spellings[1:] {
		if u, found := n.search(spelling); found {
			return u, true
		}
	}
	u := slices.Index(n.Names, name)
	return int32(u), u >= 0
}

func (n *Network) search(name string) (int32, bool) {
	if number, ok := text.Natural(name); ok {
		for u := max(number-1, 0); u <= number && u < int64(len(n.Names)); u++ {
			if n.Names[u] == name {
				return int32(u), true
			}
		}
	}
	u, found := slices.BinarySearchFunc(n.Names, name, draft.CompareNames)
	return int32(u), found
}

func quoteAll(names []string, separator string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = text.Quote(name)
	}
	return strings.Join(quoted, separator)
}
