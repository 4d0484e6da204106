package cli

import (
	"cmp"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/cliquechain/cliquechain/internal/api"
	"github.com/cliquechain/cliquechain/internal/client"
	"github.com/cliquechain/cliquechain/internal/prose"
)

func newWorkersCommand() *cobra.Command {
	var server serverFlags
	cmd := &cobra.Command{
		Use:   "workers",
		Short: "List a server's workers, and each user's share of them",
		Example: `  dispatcher workers
  dispatcher workers --server https://fleet.example.org --json`,
		Args: namedArgs(),
	}
	server.register(cmd.Flags(), serverUsage)
	asJSON := jsonFlag(cmd)
	cmd.RunE = server.with(func(cmd *cobra.Command, c *client.Client) error {
		fleet, err := c.Fleet(cmd.Context())
		if err != nil {
			return fromServer(err)
		}
		if *asJSON {
			return printJSON(cmd, fleet)
		}
		return printFleet(cmd.OutOrStdout(), fleet)
	})
	return cmd
}

func printFleet(w io.Writer, fleet api.Fleet) error {
	table := newServerTable(w)
	if len(fleet.Workers) == 0 {
		table.row("no worker is connected")
	} else {
		table.row("WORKER", "BUSY", "BATCHES", "ENGINE", "BUILD", "STARTED", "STATE")
	}
	for _, worker := range fleet.Workers {
		state := cmp.Or(worker.Problem, "ready")
		if worker.Draining {
			state = "draining"
		}
		table.row(worker.ID, fmt.Sprintf("%d of %d", worker.Busy, worker.Slots), prose.Count(worker.Batches),
			strconv.Itoa(worker.Engine), worker.Build, localTime(worker.Started), state)
	}
	if len(fleet.Users) > 0 {
		table.row()
		table.row("USER", "UNFINISHED JOBS", "RECENT COMPUTING", "SHARE")
	}
	for _, user := range fleet.Users {
		table.row(user.User, prose.Count(user.Jobs), roughSeconds(user.RecentSeconds), fmt.Sprintf("%.0f%%", 100*user.Share))
	}
	return table.Flush()
}
