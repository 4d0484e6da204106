package cli

import (
	"fmt"

	"github.com/spf13/cobra"
)

// addCompletion adds cobra's own command, which comes without examples.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	completion, _, err := root.Find([]string{"completion"})
	cobra.CheckErr(err)
	completion.Example = fmt.Sprintf("  source <(%s completion bash)", root.Name())
	for _, shell := range completion.Commands() {
		shell.Example = fmt.Sprintf("  %s > completion.%s", shell.CommandPath(), shell.Name())
	}
}
