package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/cliquechain/cliquechain/internal/prose"
	"github.com/cliquechain/cliquechain/internal/report/sweep"
	"github.com/cliquechain/cliquechain/internal/sweepdir"
	"github.com/cliquechain/cliquechain/pkg/jobs"
)

// maxPrintedRows is the longest table that a sweep prints.
const maxPrintedRows = 40

func printSweepSize(cmd *cobra.Command, size jobs.SweepSize, asJSON bool) error {
	if asJSON {
		return printJSON(cmd, size)
	}
	w := cmd.OutOrStdout()
	printFact(w, "Points", "%s", prose.Count(size.Points))
	printFact(w, "Instances", "%s, for %s", prose.Count(size.Instances), prose.Counted(size.Rows, "row"))
	if size.FannedOut == 0 {
		printFact(w, "Tasks", "%s, in %s", prose.Count(size.Tasks), prose.Counted(size.Batches, "message"))
		return nil
	}
	printFact(w, "Tasks", "about %s, in about %s; %s cut into several tasks",
		prose.Count(size.Tasks), prose.Counted(size.Batches, "message"), prose.Counted(size.FannedOut, "large instance"))
	return nil
}

// printSweep reports a finished sweep, which has failed only if every instance has.
func printSweep(cmd *cobra.Command, dir string, summary *sweep.Summary, asJSON bool) (err error) {
	if asJSON {
		err = printJSON(cmd, summary.Counts)
	} else {
		printSweepSummary(cmd.OutOrStdout(), dir, summary)
	}
	switch summary.Failed {
	case 0:
	case summary.Instances:
		return errors.Join(err, fmt.Errorf("every instance failed, the first with: %s", summary.FirstFailure()))
	default:
		printNotes(cmd, []string{fmt.Sprintf("%s failed, the first with: %s", prose.Counted(summary.Failed, "instance"), summary.FirstFailure())})
	}
	return err
}

func printSweepSummary(w io.Writer, dir string, summary *sweep.Summary) {
	if rows, omitted := summary.Table(maxPrintedRows); omitted == 0 {
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "network\tleaders\talgorithm\tδ\tadded\tKirchhoff")
		for _, r := range rows {
			cells := []string{r.Network, r.Leaders, r.Algorithm, r.PMI, r.Added, r.Kirchhoff + " → " + r.NewKirchhoff}
			for i := range cells {
				cells[i] = strings.ReplaceAll(printable(cells[i]), "\u00a0", "")
			}
			fmt.Fprintln(table, strings.Join(cells, "\t"))
		}
		fmt.Fprintln(table)
		_ = table.Flush() // a summary has nowhere to report a closed output
	}
	printFact(w, "Sweep", "%s at %s, %s failed", prose.Counted(summary.Instances, "instance"), prose.Counted(summary.Points, "point"), prose.Count(summary.Failed))
	if summary.Redraws > 0 {
		printFact(w, "Redrawn", "%s", prose.Counted(summary.Redraws, "disconnected sample"))
	}
	if dir != "" {
		printFact(w, "Wrote", "%s, with %s, %s and figures/ beside it", filepath.Join(dir, sweepdir.ReportFile), sweepdir.InstancesFile, sweepdir.SummaryFile)
	}
}
