package jobs

import (
	"cmp"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"github.com/cliquechain/cliquechain/pkg/graphio"
	"github.com/cliquechain/cliquechain/pkg/jobs/internal/record"
)

// The columns that the spec and the instance's number decide.
const (
	cellModel = iota
	cellParameters
	cellNodes
	cellFile
	cellGraph
	cellInstance
	cellSeed
	cellLeaders
	cellLeaderChoice
	cellLeaderNames
	cellAlgorithm
	leadingCells
)

var (
	leadingColumns = [leadingCells]string{
		"model", "parameters", "nodes", "file", "graph", "instance", "seed", "leaders", "leader_choice", "leader_names", "algorithm",
	}
	modelColumns  = []string{"p", "attach", "neighbors", "radius", "rows"}
	optionColumns = []string{
		"preserve", "repetitions", "pmi_method", "sequences", "effort", "budget", "max_cost",
		"candidates", "sequence", "kirchhoff_method", "metrics", "engine",
	}
)

func rowHeader() []string {
	return slices.Concat(leadingColumns[:], columnNames(instanceColumns), columnNames(resultColumns),
		modelColumns, optionColumns, []string{"algorithms", "error"})
}

// rowWriter writes the rows of one point.
type rowWriter struct {
	out   *csv.Writer
	point sweepPoint
	seeds func(instance int64) uint64
	// The others are parts of cells.
	cells, instance, result []string
}

func newRowWriter(out *csv.Writer, p sweepPoint, seed uint64, engineVersion int) *rowWriter {
	figures := leadingCells + len(instanceColumns) + len(resultColumns)
	cells := slices.Concat(make([]string, figures+len(modelColumns)), p.optionCells(engineVersion), make([]string, 2))
	var parameters []string
	if p.model == nil {
		file := p.entry.File
		cells[cellModel], cells[cellFile] = "file", graphio.EscapeCell(file.Name)
		parameters = append([]string{"file=" + file.Name}, file.Settings...)
	} else {
		cells[cellModel], cells[cellNodes] = p.model.Name, strconv.Itoa(p.model.Nodes)
		for _, parameter := range p.model.Parameters() {
			parameters = append(parameters, parameter.String())
			cells[figures+slices.Index(modelColumns, parameter.Name)] = decimal(parameter.Value)
		}
	}
	cells[cellParameters] = strings.Join(parameters, " ")
	cells[cellLeaders] = strconv.Itoa(p.leaders.count())
	switch {
	case p.leaders.Random > 0:
		cells[cellLeaderChoice] = "random"
	case p.leaders.Select > 0:
		cells[cellLeaderChoice] = "selected"
	default:
		cells[cellLeaderChoice], cells[cellLeaderNames] = "named", nameList(p.leaders.Names)
	}
	instanceEnd := leadingCells + len(instanceColumns)
	return &rowWriter{
		out: out, point: p, seeds: p.seeds(seed),
		cells: cells, instance: cells[leadingCells:instanceEnd], result: cells[instanceEnd:figures],
	}
}

func (p sweepPoint) optionCells(engineVersion int) []string {
	limit := func(x float64) string {
		if x == 0 {
			return ""
		}
		return decimal(x)
	}
	o := p.options
	return []string{
		string(o.Preserve), strconv.FormatInt(o.Repetitions, 10), string(o.PMI), strconv.FormatInt(o.Sequences, 10),
		strconv.Itoa(o.Effort), limit(float64(o.Budget)), limit(o.MaxCost),
		graphio.EscapeCell(p.entry.CandidatesFile), graphio.EscapeCell(p.entry.SequenceFile),
		string(o.Kirchhoff), string(o.Metrics), strconv.Itoa(engineVersion),
	}
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// nameList writes a value for --leaders that no program takes for a number:
// each comma has a space after it, and a lone numeral has a comma.
func nameList(names []string) string {
	if len(names) == 1 {
		if _, err := strconv.ParseFloat(names[0], 64); err == nil {
			return graphio.EscapeCell(names[0] + ",")
		}
	}
	quoted := slices.Clone(names)
	for i, name := range names {
		if strings.ContainsAny(name, `,"'“`) {
			quoted[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return graphio.EscapeCell(strings.Join(quoted, ", "))
}

// write turns the next record into a row for each algorithm.
func (w *rowWriter) write(number int64, reader *record.Reader) error {
	p, cells := w.point, w.cells
	repeat, graph := p.split(number)
	cells[cellInstance], cells[cellSeed] = strconv.FormatInt(repeat+1, 10), strconv.FormatUint(w.seeds(number), 10)
	if p.model == nil {
		cells[cellNodes] = strconv.Itoa(p.entry.File.Graphs[graph].Graph.Nodes())
	}
	if p.entry.graphs() > 1 {
		cells[cellGraph] = strconv.FormatInt(graph+1, 10)
	}
	failure := reader.Text()
	cells[len(cells)-1] = graphio.EscapeCell(failure)
	if len(p.leaders.Names) == 0 {
		cells[cellLeaderNames] = ""
	}
	clear(w.instance)
	clear(w.result)
	if failure == "" {
		w.readLeaders(reader, graph)
		readColumns(reader, instanceColumns, w.instance)
	}
	for _, algorithm := range p.options.Algorithms {
		if failure == "" {
			readColumns(reader, resultColumns, w.result)
		}
		cells[cellAlgorithm], cells[len(cells)-2] = string(algorithm), p.options.runTogether(algorithm)
		if err := cmp.Or(reader.Err(), w.out.Write(cells)); err != nil {
			return err
		}
	}
	return nil
}

func (w *rowWriter) readLeaders(reader *record.Reader, graph int64) {
	p := w.point
	if len(p.leaders.Names) > 0 {
		return
	}
	var names []string
	for len(names) < p.leaders.count() && reader.Err() == nil {
		if p.model != nil {
			names = append(names, strconv.FormatUint(reader.Number(uint64(p.model.Nodes-1)), 10))
		} else {
			all := p.entry.File.Graphs[graph].Names
			names = append(names, all[reader.Number(uint64(len(all)-1))])
		}
	}
	w.cells[cellLeaderNames] = nameList(names)
}

// runTogether returns the list for --algorithm that repeats one algorithm's
// result. The others matter only when they help to choose among sequences, or
// when one of them is what the row's budget is for.
func (o *Options) runTogether(algorithm Algorithm) string {
	if o.Sequences == 1 && !o.has(Budget) {
		return string(algorithm)
	}
	return joined(o.Algorithms, ",")
}
