package cli

import (
	"io"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cliquechain/cliquechain/internal/userinput"
	"github.com/cliquechain/cliquechain/pkg/graphio"
)

// inputFlags settle what a graph file leaves open.
type inputFlags struct{ options graphio.ReadOptions }

func (f *inputFlags) register(flags *pflag.FlagSet) {
	o := &f.options
	flags.StringVar((*string)(&o.Format), "format", "",
		"the graph's format, where its content does not tell: edgelist, csv, tsv, adjlist, matrix, graphml, gml, gexf, pajek, mtx, metis, dimacs, dot, graph6, sparse6, json or mat")
	flags.StringVar(&o.Header, "header", "", "whether a table's first row is a header or a line of counts: `yes|no`")
	flags.StringVar(&o.Columns, "columns", "", "the columns `A,B` that hold an edge's ends, by heading or by number from 1")
	flags.StringVar(&o.Delimiter, "delimiter", "", "what separates a table's cells: comma, semicolon, tab, space or one character")
	flags.StringVar(&o.Encoding, "encoding", "", "the code page of a graph file that is not Unicode, such as windows-1250")
	flags.StringVar(&o.Variable, "variable", "", "the matrix to take from a MATLAB file, such as A or Problem.A")
	flags.StringVar(&o.Names, "names", "", "name nodes by `id|label` (default: by label, if every node has its own)")
}

// read reads the graph at path. It leaves the network's notes for the caller to print.
func (f *inputFlags) read(cmd *cobra.Command, path string) (*graphio.Network, error) {
	network, err := userinput.ReadGraph(fileAt(cmd, path), f.options)
	return network, badInput(err)
}

// fileAt returns the file at a path, where "-" is standard input.
func fileAt(cmd *cobra.Command, path string) *userinput.File {
	if path == "-" {
		return &userinput.File{Name: "standard input", Open: func() (io.ReadCloser, error) { return io.NopCloser(cmd.InOrStdin()), nil }}
	}
	return &userinput.File{Name: path, Open: func() (io.ReadCloser, error) { return os.Open(path) }}
}

// optionalFile returns nil for a flag that was not given.
func optionalFile(cmd *cobra.Command, path string) *userinput.File {
	if path == "" {
		return nil
	}
	return fileAt(cmd, path)
}
