package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/cliquechain/cliquechain/internal/pair"
	"github.com/cliquechain/cliquechain/internal/prose"

	runpage "github.com/cliquechain/cliquechain/internal/report/run"
)

type pairCommand struct {
	input   inputFlags
	outputs graphOutputs
	effort  int
	json    bool
}

func newPairCommand() *cobra.Command {
	c := new(pairCommand)
	cmd := &cobra.Command{
		Use:   "pair GRAPH A B",
		Short: "Show the clique chains that keep the distance of one pair",
		Long: `Show the paper's clique chain for two nodes, with its fixed and free nodes, and
beside it the densest chain that keeps their distance. Files hold the densest.`,
		Example: `  dispatcher pair examples/microgrid.csv plant harbour
  dispatcher pair grid.gml 0 90 --report chain.html --added links.csv`,
		Args: namedArgs("GRAPH", "A", "B"),
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVar(&c.effort, "effort", 1, "allow the search for the densest chain `N` times its usual steps")
	flags.BoolVar(&c.json, "json", false, "print the result as JSON")
	c.outputs.register(flags)
	c.input.register(flags)
	return cmd
}

func (c *pairCommand) run(cmd *cobra.Command, args []string) error {
	if c.effort < 1 {
		return badInputf("--effort must be at least 1, not %d", c.effort)
	}
	if err := c.outputs.checkPaths(args[0]); err != nil {
		return err
	}
	result, err := interruptible(cmd.Context(), func() (*pair.Result, error) {
		network, err := c.input.read(cmd, args[0])
		if err != nil {
			return nil, err
		}
		ends, err := findNodes(network, args[1:]...)
		if err != nil {
			return nil, err
		}
		if ends[0] == ends[1] {
			return nil, badInputf("a pair needs two different nodes, and both are %q", args[1])
		}
		return pair.Solve(cmd.Context(), network, ends[0], ends[1], c.effort)
	})
	if err != nil {
		return err
	}
	printNotes(cmd, result.Network.Notes)
	err = c.outputs.write(cmd, result.Network, result.Densest.Best, []int32{result.A})
	err = errors.Join(err, c.outputs.writeReport(cmd, func(w io.Writer) error { return runpage.WritePair(w, result) }))
	if c.json {
		return errors.Join(err, printJSON(cmd, result.Document()))
	}
	printPair(cmd.OutOrStdout(), result.Document())
	return err
}

func printPair(w io.Writer, d pair.Document) {
	apart := "in different components"
	if d.Distance != nil {
		apart = "at distance " + prose.Count(*d.Distance)
	}
	printFact(w, "Pair", "%s and %s, %s", d.A, d.B, apart)
	printFact(w, "Nodes", "%s fixed, on shortest paths, and %s free", prose.Count(len(d.Fixed)), prose.Count(len(d.Free)))
	printFact(w, "Paper", "its chain adds %s", prose.Counted(d.Added, "edge"))
	judged := "optimal"
	if !d.Densest.Optimal {
		judged = gapToOptimum(d.Densest.Added, d.Densest.UpperBound)
	}
	printFact(w, "Densest", "adds %s: %s", prose.Counted(d.Densest.Added, "edge"), judged)

	for _, chain := range []struct {
		title  string
		levels []pair.Level
	}{{"The paper's chain", d.Levels}, {"The densest chain", d.Densest.Levels}} {
		fmt.Fprintf(w, "\n%s, by level:\n", chain.title)
		for _, level := range chain.levels {
			printLevel(w, level)
		}
		if d.Densest.Added == d.Added {
			break
		}
	}
}

func printLevel(w io.Writer, level pair.Level) {
	label := "inf"
	if level.Level != nil {
		label = prose.Count(*level.Level)
	}
	for i, names := range [][]string{level.Fixed, level.Free} {
		if len(names) > 0 {
			printFact(w, fmt.Sprintf("%4s %s", label, []string{"fixed", "free"}[i]), "%s", nameList(names))
			label = ""
		}
	}
}
