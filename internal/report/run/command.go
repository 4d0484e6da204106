package run

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/cliquechain/cliquechain/internal/report/picture"
	"github.com/cliquechain/cliquechain/pkg/jobs"
)

// command returns the line that repeats a run. Words in capitals stand for
// files, whose paths a result does not hold.
func command(d *jobs.Document) string {
	p, defaults := d.Parameters, jobs.DefaultOptions()
	algorithms := make([]string, len(p.Algorithms))
	for i, algorithm := range p.Algorithms {
		algorithms[i] = string(algorithm)
	}
	return "dispatcher run GRAPH" + leaderFlag(d) +
		option("algorithm", strings.Join(algorithms, ","), "") +
		option("budget", p.Budget, 0) +
		option("max-cost", p.MaxCost, 0) +
		fileFlag("candidates", p.CandidatesDigest != "") +
		fileFlag("sequence", p.SequenceGiven) +
		option("preserve", p.Preserve, defaults.Preserve) +
		option("repetitions", p.Repetitions, defaults.Repetitions) +
		option("pmi", p.PMI, defaults.PMI) +
		option("sequences", p.Sequences, defaults.Sequences) +
		option("effort", p.Effort, defaults.Effort) +
		option("kirchhoff", p.Kirchhoff, defaults.Kirchhoff) +
		option("metrics", p.Metrics, defaults.Metrics) +
		fmt.Sprint(" --seed ", p.Seed)
}

func option[Value comparable](name string, value, usual Value) string {
	if value == usual {
		return ""
	}
	return fmt.Sprintf(" --%s %s", name, shellWord(fmt.Sprint(value)))
}

func fileFlag(name string, given bool) string {
	if !given {
		return ""
	}
	return fmt.Sprintf(" --%s %s", name, strings.ToUpper(name))
}

func leaderFlag(d *jobs.Document) string {
	const mostLeaders, longestName = 200, 200
	if p := d.Parameters; p.RandomLeaders > 0 || p.SelectLeaders > 0 {
		return option("random-leaders", p.RandomLeaders, 0) + option("select-leaders", p.SelectLeaders, 0)
	}
	var names []string
	for _, name := range d.Leaders {
		if len(names) == mostLeaders || picture.Short(name, longestName) != name {
			return " --leaders-file LEADERS"
		}
		if name == "" || name != strings.TrimSpace(name) || strings.ContainsAny(name, `,"`) || strings.IndexAny(name, "'“") == 0 {
			name = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
		names = append(names, name)
	}
	return option("leaders", strings.Join(names, ","), "")
}

var plainWord = regexp.MustCompile(`^[\w.,:/@+-]+$`)

// shellWord quotes for a POSIX shell, so that a pasted name stays a name.
func shellWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
