package cli

import (
	"cmp"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/cliquechain/cliquechain/internal/config"
	"github.com/cliquechain/cliquechain/internal/userinput"
	"github.com/cliquechain/cliquechain/pkg/engine"
	"github.com/cliquechain/cliquechain/pkg/jobs"
)

type runCommand struct {
	input      inputFlags
	leaders    leaderFlags
	outputs    runOutputs
	options    jobs.Options
	algorithms []string
	candidates string
	local      localFlags
	remote     remoteFlags
}

func newRunCommand() *cobra.Command {
	c := &runCommand{options: jobs.DefaultOptions()}
	cmd := &cobra.Command{
		Use:   "run GRAPH",
		Short: "Add edges to a network and keep its controllability bound",
		Long: `Add edges to a network so that its longest PMI sequence, a lower bound on how
much of it the leaders control, stays as long. Every result is checked before
it is reported. GRAPH is a file in any common format, or - for standard input.`,
		Example: `  dispatcher run examples/microgrid.csv --leaders plant,harbour --added links.csv
  dispatcher run grid.gml --random-leaders 4 --algorithm intersection,randomized,search,exact
  dispatcher run grid.gml --select-leaders 3 --budget 10 --report grid.html
  dispatcher run grid.gml --leaders 0,40,90 --preserve bound --sequences 24 --json`,
		Args: namedArgs("GRAPH"),
		RunE: c.run,
	}
	flags, o := cmd.Flags(), &c.options
	flags.SortFlags = false
	c.leaders.register(flags, o)
	flags.StringSliceVar(&c.algorithms, "algorithm", []string{string(jobs.Search)},
		"`LIST` of search, exact, randomized, intersection and budget")
	flags.StringVar((*string)(&o.Preserve), "preserve", string(o.Preserve), "`WHAT` to keep: distances, as in the paper, or just the bound")
	flags.Int64Var(&o.Repetitions, "repetitions", o.Repetitions, "`C` trials of randomized")
	flags.Int64Var(&o.Sequences, "sequences", o.Sequences, "try `N` longest sequences and keep the one that allows most")
	flags.IntVar(&o.Effort, "effort", o.Effort, "allow search and exact `N` times their usual steps")
	flags.IntVar(&o.Budget, "budget", 0, "add only the `K` edges that lower the Kirchhoff index most")
	flags.StringVar(&c.candidates, "candidates", "", "add only pairs listed in `FILE`, which may have a cost column")
	flags.Float64Var(&o.MaxCost, "max-cost", 0, "as --budget, but cap the `SUM` of the candidates' costs")
	registerMeasures(cmd, o)
	c.outputs.register(flags)
	c.input.register(flags)
	c.local.register(flags, "pairs or trials")
	c.remote.register(flags)
	offerChoices(cmd, "algorithm", jobs.Search, jobs.Exact, jobs.Randomized, jobs.Intersection, jobs.Budget)
	offerChoices(cmd, "preserve", engine.PreserveDistances, engine.PreserveBound)
	return cmd
}

func (c *runCommand) run(cmd *cobra.Command, args []string) error {
	started := time.Now()
	if err := c.checkFlags(cmd, args[0]); err != nil {
		return err
	}
	spec, err := interruptible(cmd.Context(), func() (*jobs.RunSpec, error) { return c.readSpec(cmd, args[0]) })
	if err != nil {
		return err
	}
	if err := c.outputs.checkAgainst(spec); err != nil {
		return err
	}
	result, err := c.compute(cmd, spec)
	if err != nil || result == nil {
		return err
	}
	if err := c.outputs.emit(cmd, result); err != nil {
		return err
	}
	printElapsed(cmd, started)
	return nil
}

func (c *runCommand) checkFlags(cmd *cobra.Command, graphPath string) error {
	flags, o := cmd.Flags(), &c.options
	o.Algorithms = userinput.Algorithms(c.algorithms)
	budgeted := flags.Changed("budget") || flags.Changed("max-cost")
	if budgeted && !config.Typed(flags, "algorithm") && !slices.Contains(o.Algorithms, jobs.Budget) {
		o.Algorithms = []jobs.Algorithm{jobs.Budget}
	}
	switch {
	case !c.leaders.given():
		return errNoLeaders
	case flags.Changed("budget") && o.Budget < 1:
		return badInputf("--budget must be at least 1, not %d", o.Budget)
	}
	return cmp.Or(c.local.check(), c.outputs.checkPaths(graphPath, c.leaders.file, c.leaders.sequence, c.candidates))
}

func (c *runCommand) readSpec(cmd *cobra.Command, graphPath string) (*jobs.RunSpec, error) {
	network, err := c.input.read(cmd, graphPath)
	if err != nil {
		return nil, err
	}
	spec := &jobs.RunSpec{Network: network, Options: c.options}
	if err := c.leaders.apply(cmd, spec); err != nil {
		return nil, err
	}
	if err := (userinput.Nodes{Candidates: optionalFile(cmd, c.candidates)}).Apply(spec); err != nil {
		return nil, badInput(err)
	}
	return spec, (&jobs.Spec{Run: spec, BatchSize: c.local.BatchSize}).Validate()
}

// compute returns nil for a job that was left running on a server.
func (c *runCommand) compute(cmd *cobra.Command, spec *jobs.RunSpec) (*jobs.RunResult, error) {
	if c.remote.enabled() {
		job, err := c.remote.submit(cmd, &jobs.Spec{Run: spec, BatchSize: c.local.BatchSize})
		if job == nil {
			return nil, err
		}
		return job.runResult(cmd.Context())
	}
	bar := newProgressBar(cmd)
	defer bar.close()
	c.local.Progress = bar.update
	return interruptible(cmd.Context(), func() (*jobs.RunResult, error) { return jobs.Run(cmd.Context(), spec, c.local.Local) })
}
