package api

import (
	"context"
	"encoding/json"
	"io"
	"slices"

	"github.com/cliquechain/cliquechain/internal/store"
	"github.com/cliquechain/cliquechain/internal/sweepdir"
	"github.com/cliquechain/cliquechain/pkg/jobs"
)

var sweepFiles = []string{sweepdir.ReportFile, sweepdir.SummaryFile, sweepdir.InstancesFile}

type sweepProduct struct {
	server *Server
	ledger store.Ledger
}

// with streams the sweep's rows for the length of a call.
func (p sweepProduct) with(ctx context.Context, use func(spec *jobs.SweepSpec, rows io.Reader) error) error {
	return withStored(ctx, p.server, p.ledger.Spec, jobs.DecodeSpec, func(spec *jobs.Spec) error {
		rows := sweepdir.Rows(ctx, spec.Sweep, p.ledger)
		defer rows.Close()
		return use(spec.Sweep, rows)
	})
}

func (p sweepProduct) output(ctx context.Context, w io.Writer) error {
	return p.file(ctx, w, sweepdir.InstancesFile)
}

func (p sweepProduct) result(ctx context.Context, w io.Writer) error {
	return p.with(ctx, func(spec *jobs.SweepSpec, rows io.Reader) error {
		summary, err := sweepdir.Summarize(spec, rows)
		if err != nil {
			return err
		}
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(summary.Counts)
	})
}

func (p sweepProduct) files(context.Context) ([]string, error) { return sweepFiles, nil }

func (p sweepProduct) file(ctx context.Context, w io.Writer, name string) error {
	if !slices.Contains(sweepFiles, name) {
		return noSuchFile(name)
	}
	return p.with(ctx, func(spec *jobs.SweepSpec, rows io.Reader) error { return sweepdir.Render(w, name, spec, rows) })
}
