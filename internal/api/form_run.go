package api

import (
	"strconv"

	"github.com/cliquechain/cliquechain/internal/userinput"
	"github.com/cliquechain/cliquechain/pkg/graphio"
	"github.com/cliquechain/cliquechain/pkg/jobs"
)

// run builds what the run command would from flags of the same names.
func (f *form) run() (spec *jobs.RunSpec, err error) {
	spec = &jobs.RunSpec{Options: f.runOptions()}
	setWhole(f, "random_leaders", &spec.RandomLeaders)
	setWhole(f, "select_leaders", &spec.SelectLeaders)
	graph, reading := f.takeFile("graph"), f.readOptions()
	nodes := userinput.Nodes{
		LeaderLists: f.takeTexts("leaders"), Leaders: f.takeFile("leaders_file"),
		Sequence: f.takeFile("sequence"), Candidates: f.takeFile("candidates"),
	}
	if err := f.finish("run"); err != nil {
		return nil, err
	}
	if spec.Network, err = userinput.ReadGraph(graph, reading); err != nil {
		return nil, err
	}
	return spec, nodes.Apply(spec)
}

func (f *form) runOptions() jobs.Options {
	options := jobs.DefaultOptions()
	set(f, "seed", "a whole number of at most 64 bits", &options.Seed, userinput.ParseSeed)
	set(f, "max_cost", "a number", &options.MaxCost, func(text string) (float64, error) { return strconv.ParseFloat(text, 64) })
	setWhole(f, "repetitions", &options.Repetitions)
	setWhole(f, "sequences", &options.Sequences)
	setWhole(f, "effort", &options.Effort)
	setWhole(f, "budget", &options.Budget)
	setText(f, "preserve", &options.Preserve)
	setText(f, "pmi", &options.PMI)
	setText(f, "kirchhoff", &options.Kirchhoff)
	setText(f, "metrics", &options.Metrics)

	if algorithms := userinput.Algorithms(f.takeTexts("algorithm")); algorithms != nil {
		options.Algorithms = algorithms
	} else if options.Budget != 0 || options.MaxCost != 0 {
		options.Algorithms = []jobs.Algorithm{jobs.Budget}
	}
	return options
}

func (f *form) readOptions() graphio.ReadOptions {
	options := graphio.ReadOptions{MaxBytes: f.maxBytes}
	setText(f, "format", &options.Format)
	setText(f, "header", &options.Header)
	setText(f, "columns", &options.Columns)
	setText(f, "delimiter", &options.Delimiter)
	setText(f, "encoding", &options.Encoding)
	setText(f, "variable", &options.Variable)
	setText(f, "names", &options.Names)
	return options
}
