package jobs

import (
	"cmp"
	"math"
	"slices"

	"github.com/cliquechain/cliquechain/pkg/engine"
)

// Algorithm names a way to add edges.
type Algorithm string

// The algorithms.
const (
	Intersection Algorithm = "intersection" // the paper's Algorithm 1
	Randomized   Algorithm = "randomized"   // the paper's Algorithm 2, best of several trials
	Search       Algorithm = "search"       // optimisation over levels
	Exact        Algorithm = "exact"        // branch and bound, starting from Search
	Budget       Algorithm = "budget"       // a few edges for the lowest Kirchhoff index
)

// Measure says how a costly figure is obtained.
type Measure string

// The ways to obtain a figure.
const (
	MeasureAuto  Measure = "auto"  // exactly where that is quick
	MeasureExact Measure = "exact" // exactly, or the job is refused
	MeasureOff   Measure = "off"
)

// Limits on Options, far above any sensible use.
const (
	maxRepetitions = 1_000_000_000
	maxSequences   = 1_000_000
	maxEffort      = 1_000_000
)

// Options are the choices of a run, apart from its network and leaders. Start
// from DefaultOptions.
type Options struct {
	Seed uint64 `json:"seed,string"`
	// Repetitions is the number of trials of Randomized.
	Repetitions int64            `json:"repetitions"`
	Algorithms  []Algorithm      `json:"algorithms"`
	Preserve    engine.Preserve  `json:"preserve"`
	PMI         engine.PMIMethod `json:"pmi"`
	// Sequences is the number of longest PMI sequences to try.
	Sequences int64 `json:"sequences"`
	// Effort multiplies the steps allowed to Search and Exact.
	Effort int `json:"effort"`
	// Budget caps the number of edges of the Budget algorithm, and MaxCost
	// the sum of their costs. Zero sets no cap.
	Budget    int     `json:"budget"`
	MaxCost   float64 `json:"max_cost"`
	Kirchhoff Measure `json:"kirchhoff"`
	// Metrics covers algebraic connectivity, diameter and mean distance. It
	// is MeasureAuto or MeasureOff.
	Metrics Measure `json:"metrics"`
}

// DefaultOptions returns the defaults of the command line.
func DefaultOptions() Options {
	return Options{
		Seed: 1, Repetitions: 150, Algorithms: []Algorithm{Search}, Preserve: engine.PreserveDistances,
		PMI: engine.PMIAuto, Sequences: 1, Effort: 1, Kirchhoff: MeasureAuto, Metrics: MeasureAuto,
	}
}

func (o *Options) has(algorithm Algorithm) bool { return slices.Contains(o.Algorithms, algorithm) }

func (o *Options) validate() error {
	return cmp.Or(
		o.validateAlgorithms(),
		o.validateBudget(),
		oneOf("preserve", o.Preserve, engine.PreserveDistances, engine.PreserveBound),
		oneOf("pmi", o.PMI, engine.PMIAuto, engine.PMIExact, engine.PMIGreedy),
		oneOf("kirchhoff", o.Kirchhoff, MeasureAuto, MeasureExact, MeasureOff),
		oneOf("metrics", o.Metrics, MeasureAuto, MeasureOff),
		fromOneTo("repetitions", o.Repetitions, maxRepetitions),
		fromOneTo("sequences", o.Sequences, maxSequences),
		fromOneTo("effort", int64(o.Effort), maxEffort),
	)
}

func (o *Options) validateAlgorithms() error {
	if len(o.Algorithms) == 0 {
		return invalidf("no algorithm is named")
	}
	for i, algorithm := range o.Algorithms {
		if err := oneOf("algorithm", algorithm, Intersection, Randomized, Search, Exact, Budget); err != nil {
			return err
		}
		if slices.Contains(o.Algorithms[:i], algorithm) {
			return invalidf("algorithm %s is listed twice", algorithm)
		}
	}
	return nil
}

func (o *Options) validateBudget() error {
	capped := o.Budget > 0 || o.MaxCost > 0
	switch {
	case o.Budget < 0:
		return invalidf("the budget must be at least 1 edge, not %d", o.Budget)
	case !(o.MaxCost >= 0) || math.IsInf(o.MaxCost, 1):
		return invalidf("the maximum cost must be a positive number, not %v", o.MaxCost)
	case o.has(Budget) && !capped:
		return invalidf("algorithm budget needs a budget or a maximum cost")
	case capped && !o.has(Budget):
		return invalidf("a budget or a maximum cost applies only to algorithm budget")
	}
	return nil
}

func oneOf[Choice ~string](option string, value Choice, choices ...Choice) error {
	if slices.Contains(choices, value) {
		return nil
	}
	last := len(choices) - 1
	return invalidf("%s must be %s or %s, not %q", option, joined(choices[:last], ", "), choices[last], string(value))
}

func fromOneTo(option string, value, limit int64) error {
	if value < 1 || value > limit {
		return invalidf("%s must be from 1 to %d, not %d", option, limit, value)
	}
	return nil
}
