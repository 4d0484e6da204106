package syntax

import (
	"fmt"
	"slices"

	"github.com/cliquechain/cliquechain/pkg/graphio/internal/draft"
	"github.com/cliquechain/cliquechain/pkg/graphio/internal/text"
)

// roster is a draft for a format that declares its nodes, perhaps after edges
// have named them.
type roster struct {
	*draft.Draft
	declared []bool
	// firstUse holds the offset in the text at which each node was first named.
	firstUse []int
}

func newRoster(source string) *roster { return &roster{Draft: draft.New(len(source))} }

func (r *roster) use(id string, offset int) int32 {
	u := r.Node(id)
	if int(u) == len(r.declared) {
		r.declared, r.firstUse = append(r.declared, false), append(r.firstUse, offset)
	}
	return u
}

func (r *roster) declare(id string, offset int) (int32, error) {
	u := r.use(id, offset)
	if r.declared[u] {
		return 0, fmt.Errorf("node %s is declared twice", text.Quote(id))
	}
	r.declared[u] = true
	return u, r.Err()
}

// undeclared counts the nodes that only edges name, and returns the first.
func (r *roster) undeclared() (count, first int) {
	for u, declared := range slices.Backward(r.declared) {
		if !declared {
			count, first = count+1, u
		}
	}
	return count, first
}

// noteUndeclared tells of such nodes, unless the file declares none at all.
func (r *roster) noteUndeclared(source string) {
	if count, u := r.undeclared(); count > 0 && count < len(r.IDs) {
		r.Notef("added %s that edges name and the file does not declare, such as %s on line %d",
			text.Count(count, "node"), text.Quote(r.IDs[u]), text.LineAt(source, r.firstUse[u]))
	}
}
