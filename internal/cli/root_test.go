package cli

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestEveryCommandHasAnExampleOfItself(t *testing.T) {
	for pending := []*cobra.Command{newDispatcherProgram(), newWorkerProgram()}; len(pending) > 0; pending = pending[1:] {
		cmd := pending[0]
		if !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s has the example %q", cmd.CommandPath(), cmd.Example)
		}
		pending = append(pending, cmd.Commands()...)
	}
}
