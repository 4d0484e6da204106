package cli

import (
	"encoding/json"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"
)

// printJSON writes a command's report to standard output.
func printJSON[Report any](cmd *cobra.Command, report Report) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}

func printNotes(cmd *cobra.Command, notes []string) {
	for _, note := range notes {
		cmd.PrintErrln("note:", printable(note))
	}
}

func oneLine(err error) string {
	return printable(strings.Join(strings.FieldsFunc(err.Error(), func(r rune) bool { return r == '\n' || r == '\t' }), " "))
}

// printable keeps text from a user's file from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// printElapsed says nothing of a command that was quick.
func printElapsed(cmd *cobra.Command, started time.Time) {
	if elapsed := time.Since(started); elapsed > time.Second {
		cmd.PrintErrf("took %s\n", elapsed.Round(100*time.Millisecond))
	}
}
