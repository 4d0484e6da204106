package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cliquechain/cliquechain/pkg/graphio/internal/draft"
	"github.com/cliquechain/cliquechain/pkg/graphio/internal/text"
)

// ParseNames splits a comma-separated list of distinct nodes and returns their
// names. A name that holds commas may be put in double quotes, and needs them
// only where the list could be split in two ways.
func (n *Network) ParseNames(list string) ([]string, error) {
	names, err := n.splitNames(list)
	if err != nil {
		return nil, err
	}
	if name, found := draft.Repeated(names); found {
		return nil, fmt.Errorf("node %s is listed twice", text.Quote(name))
	}
	return names, nil
}

func (n *Network) splitNames(list string) ([]string, error) {
	list = strings.TrimSpace(list)
	if strings.Trim(list, ", ") == "" && !slices.Contains(n.Names, list) {
		return nil, errors.New("the list of nodes is empty")
	}
	pieces := strings.Split(list, ",")
	longest := 1 // the most pieces that one name spans
	for _, name := range n.Names {
		longest = max(longest, 1+strings.Count(name, ","))
	}
	// splits[i] tells how pieces[:i] reads as names.
	type split struct {
		ways, from int
		node       int32
	}
	splits := make([]split, len(pieces)+1)
	splits[0].ways = 1
	reached := 0
	for from := range pieces {
		if splits[from].ways == 0 {
			continue
		}
		reached = from
		for to := from + 1; to <= min(from+longest, len(pieces)); to++ {
			if u, found := n.lookUpQuoted(strings.Join(pieces[from:to], ",")); found {
				splits[to] = split{min(2, splits[to].ways+splits[from].ways), from, u}
			}
		}
	}
	end := len(pieces)
	if splits[end].ways == 0 && strings.TrimSpace(pieces[end-1]) == "" {
		end-- // a trailing comma
	}
	switch splits[end].ways {
	case 0:
		_, err := n.Find(leadingName(strings.Join(pieces[reached:], ",")))
		return nil, cmp.Or(err, fmt.Errorf("%s is not a list of names separated by commas", text.Quote(list)))
	case 2:
		return nil, fmt.Errorf("%s can be split into names in two ways; put each name in double quotes", text.Quote(list))
	}
	var names []string
	for ; end > 0; end = splits[end].from {
		names = append(names, n.Names[splits[end].node])
	}
	slices.Reverse(names)
	return names, nil
}

func (n *Network) lookUpQuoted(item string) (int32, bool) {
	item = strings.TrimSpace(item)
	if inner, quoted := unquote(item); quoted {
		if u, found := n.lookUp(inner); found {
			return u, true
		}
	}
	return n.lookUp(item)
}

func unquote(item string) (string, bool) {
	for _, pair := range [][2]string{{`"`, `"`}, {`'`, `'`}, {"“", "”"}} {
		if rest, opens := strings.CutPrefix(item, pair[0]); opens {
			if inner, closes := strings.CutSuffix(rest, pair[1]); closes {
				return strings.TrimSpace(strings.ReplaceAll(inner, pair[1]+pair[1], pair[1])), true
			}
		}
	}
	return item, false
}

// leadingName returns the first item of a list, for an error message.
func leadingName(list string) string {
	list = strings.TrimSpace(list)
	if rest, quoted := strings.CutPrefix(list, `"`); quoted {
		if name, _, closed := strings.Cut(rest, `"`); closed {
			return name
		}
	}
	name, _, _ := strings.Cut(list, ",")
	return strings.TrimSpace(name)
}
