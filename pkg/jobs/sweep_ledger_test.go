package jobs

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/cliquechain/cliquechain/pkg/engine"
)

func openLedger(t testing.TB, dir string) *SweepLedger {
	t.Helper()
	ledger, err := OpenSweepLedger(filepath.Join(dir, "ledger"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = ledger.Close() }) // the test may have closed it
	return ledger
}

// countingLedger cancels a run once it has recorded a number of batches.
type countingLedger struct {
	*SweepLedger
	records map[batchKey]int
	left    int
	cancel  func()
}

func (l *countingLedger) record(phase int, batch int64, output Output) error {
	l.records[batchKey{phase, batch}]++
	if l.left--; l.left == 0 {
		l.cancel()
	}
	return l.SweepLedger.record(phase, batch, output)
}

const resumedSweep = "instances: 5\nnetworks: [{model: tree, nodes: [6, 30]}]\nrandom_leaders: 2\nalgorithms: [intersection, randomized]"

func TestAResumedSweepRepeatsNoBatch(t *testing.T) {
	spec := mustParseSweep(t, resumedSweep)
	for _, limit := range []time.Duration{time.Hour, instanceCosts(spec.points())[0]} {
		dir, records := t.TempDir(), map[batchKey]int{}
		run := sweepRun{Local: Local{Workers: 1, BatchSize: 2}, fanOutCost: limit}
		attempts := 0
		for err := context.Canceled; errors.Is(err, context.Canceled); attempts++ {
			ctx, cancel := context.WithCancel(t.Context())
			ledger := openLedger(t, dir)
			err = run.run(ctx, spec, &countingLedger{ledger, records, 3, cancel})
			cancel()
			if err := ledger.Close(); err != nil {
				t.Fatal(err)
			}
			run.BatchSize++ // the first plan stands
		}
		for batch, times := range records {
			if times > 1 {
				t.Errorf("%+v ran %d times", batch, times)
			}
		}
		ledger := openLedger(t, dir)
		if finished, err := ledger.Finished(t.Context()); finished != 10 || err != nil || attempts < 3 {
			t.Errorf("%d instances finished in %d attempts, with error %v", finished, attempts, err)
		}
		if got, want := rowsText(t, spec, ledger), (sweepRun{}).text(t, spec); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestShardsAreDroppedOnceASweepEnds(t *testing.T) {
	spec, dir := mustParseSweep(t, resumedSweep), t.TempDir()
	ledger := openLedger(t, dir)
	x := newSweepExecutor(spec, 0, ledger)
	x.fanOutCost = 1
	if err := runBatch(t.Context(), x, ledger, 0, 0); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		if err := cmp.Or(RunSweep(t.Context(), spec, ledger, Local{}), ledger.Close()); err != nil {
			t.Fatal(err)
		}
		ledger = openLedger(t, dir)
		if ledger.phases[2].Name != phaseFanOut || ledger.recorded(2, 0) {
			t.Errorf("the shards are kept, or there were none: %v", ledger.phases)
		}
		if got, want := rowsText(t, spec, ledger), (sweepRun{}).text(t, spec); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestASweepIsNotFinishedByAnotherEngine(t *testing.T) {
	spec, ledger := mustParseSweep(t, resumedSweep), openLedger(t, t.TempDir())
	plan, phases := planSweep(spec.points(), instanceCosts(spec.points()), fanOutCost, 0)
	plan.Engine = engine.Version + 1
	output, err := jsonOutput(plan, append(phases, singleTask(phaseFinish))...)
	if err := cmp.Or(err, ledger.record(0, 0, output)); err != nil {
		t.Fatal(err)
	}
	if err := RunSweep(t.Context(), spec, ledger, Local{}); !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), "begun by engine") {
		t.Errorf("got %v", err)
	}
}
