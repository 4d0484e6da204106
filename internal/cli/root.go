package cli

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/cliquechain/cliquechain/internal/config"
	"github.com/cliquechain/cliquechain/internal/heapfloor"
	"github.com/cliquechain/cliquechain/internal/version"
	"github.com/cliquechain/cliquechain/pkg/engine"
)

// Dispatcher runs the dispatcher program and returns its exit status.
func Dispatcher() int { return execute(newDispatcherProgram()) }

func newDispatcherProgram() *cobra.Command {
	root := &cobra.Command{
		Use:   "dispatcher",
		Short: "Add links to a network without losing control of it",
		Long: `Add as many links to a network as possible while keeping a lower bound on its
strong structural controllability from a set of leader nodes.

Work runs in this process on all cores, or with --server on a shared fleet.
Both give the same bytes.`,
		Example: `  dispatcher inspect examples/microgrid.csv
  dispatcher run examples/microgrid.csv --leaders plant,harbour --added links.csv
  dispatcher sweep config/paper.yaml --out paper`,
	}
	root.AddCommand(
		newRunCommand(),
		newSweepCommand(),
		newGenerateCommand(),
		newInspectCommand(),
		newVerifyCommand(),
		newPairCommand(),
		newRepetitionsCommand(),
		newServeCommand(),
		newJobsCommand(),
		newWorkersCommand(),
		newReadyCommand(),
	)
	addCompletion(root)
	return root
}

// execute runs a program until it ends or is interrupted, and reports its
// error in one line.
func execute(root *cobra.Command) int {
	defer heapfloor.Raise()()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// After the first signal, a second one ends the process at once.
	context.AfterFunc(ctx, stop)

	root.Version = fmt.Sprintf("%s (engine %d)", version.String(), engine.Version)
	root.SilenceErrors, root.SilenceUsage = true, true
	config.Register(root)
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		return config.Apply(cmd, newDispatcherProgram, newWorkerProgram)
	}
	started := false
	markStart(root, &started)

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case ctx.Err() != nil:
		root.PrintErrf("%s: interrupted\n", root.Name())
		return exitInterrupted
	case !started:
		root.PrintErrf("%s: %s (see '%s --help')\n", root.Name(), oneLine(err), cmd.CommandPath())
		return exitBadInput
	default:
		root.PrintErrf("%s: %s\n", root.Name(), oneLine(err))
		return exitStatus(err)
	}
}

// markStart notes when a command's own work begins: an error before that is
// one of usage.
func markStart(cmd *cobra.Command, started *bool) {
	if run := cmd.RunE; run != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			return run(cmd, args)
		}
	}
	for _, child := range cmd.Commands() {
		markStart(child, started)
	}
}
