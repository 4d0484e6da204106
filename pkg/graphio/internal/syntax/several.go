package syntax

import (
	"fmt"

	"github.com/cliquechain/cliquechain/pkg/graphio/internal/draft"
)

// FirstOf is the note for a file that holds more graphs than the one taken.
func FirstOf(graphs int) string { return fmt.Sprintf("took the first of %d graphs", graphs) }

func noteFirstOf(d *draft.Draft, graphs int) {
	if graphs > 1 {
		d.Notes = append(d.Notes, FirstOf(graphs))
	}
}
