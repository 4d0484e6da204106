package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cliquechain/cliquechain/internal/userinput"
	"github.com/cliquechain/cliquechain/pkg/engine"
	"github.com/cliquechain/cliquechain/pkg/jobs"
)

func registerMeasures(cmd *cobra.Command, o *jobs.Options) {
	flags := cmd.Flags()
	flags.StringVar((*string)(&o.Kirchhoff), "kirchhoff", string(o.Kirchhoff), "`HOW` to get the Kirchhoff index: auto, exact or off")
	flags.StringVar((*string)(&o.Metrics), "metrics", string(o.Metrics), "`HOW` to get connectivity, diameter and mean distance: auto or off")
	offerChoices(cmd, "kirchhoff", jobs.MeasureAuto, jobs.MeasureExact, jobs.MeasureOff)
	offerChoices(cmd, "metrics", jobs.MeasureAuto, jobs.MeasureOff)
	offerChoices(cmd, "pmi", engine.PMIAuto, engine.PMIExact, engine.PMIGreedy)
}

// offerChoices lets the shell complete a flag's value.
func offerChoices[Choice ~string](cmd *cobra.Command, flag string, choices ...Choice) {
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = string(choice)
	}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// namedArgs requires exactly the named positional arguments.
func namedArgs(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("missing %s", strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}

func jsonFlag(cmd *cobra.Command) *bool { return cmd.Flags().Bool("json", false, "print JSON") }

func registerSeed(flags *pflag.FlagSet, seed *uint64) {
	flags.Var((*seedValue)(seed), "seed", "seed of all random choices, any 64-bit value")
}

type seedValue uint64

func (s *seedValue) String() string { return fmt.Sprint(uint64(*s)) }
func (s *seedValue) Type() string   { return "N" }

func (s *seedValue) Set(text string) error {
	seed, err := userinput.ParseSeed(text)
	*s = seedValue(seed)
	return err
}

// localFlags say how work is cut up, and how much of it runs at once in this process.
type localFlags struct{ jobs.Local }

func (f *localFlags) register(flags *pflag.FlagSet, tasks string) {
	flags.IntVar(&f.Workers, "workers", 0, "use `N` threads (default: one to a core)")
	flags.Int64Var(&f.BatchSize, "batch-size", 0, "put `N` "+tasks+" in a message (default: by their cost)")
}

func (f *localFlags) check() error {
	if f.Workers < 0 {
		return badInputf("--workers must be at least 1, not %d", f.Workers)
	}
	return nil
}
