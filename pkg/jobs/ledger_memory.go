package jobs

import (
	"context"
	"fmt"
	"sync"
)

// memoryLedger holds a job that lives no longer than its process.
type memoryLedger struct {
	mu        sync.Mutex
	phases    []Phase
	folded    map[int]Output
	collected map[batchKey][]byte
}

type batchKey struct {
	phase int
	batch int64
}

func newMemoryLedger() *memoryLedger {
	return &memoryLedger{phases: []Phase{FirstPhase()}, folded: map[int]Output{}, collected: map[batchKey][]byte{}}
}

func (l *memoryLedger) Phases(context.Context) ([]Phase, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.phases, nil
}

func (l *memoryLedger) Folded(_ context.Context, phase int) (Output, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	output, ok := l.folded[phase]
	if !ok {
		return Output{}, fmt.Errorf("phase %d has no output", phase)
	}
	return output, nil
}

func (l *memoryLedger) Collected(_ context.Context, phase int, batch int64) ([]byte, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	data, ok := l.collected[batchKey{phase, batch}]
	if !ok {
		return nil, fmt.Errorf("batch %d of phase %d has no output", batch, phase)
	}
	return data, nil
}

func (l *memoryLedger) recorded(int, int64) bool { return false }

func (l *memoryLedger) record(phase int, batch int64, output Output) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.phases = append(l.phases, output.Next...)
	fold := l.phases[phase].Fold
	if fold == FoldCollect {
		l.collected[batchKey{phase, batch}] = output.Data
		return nil
	}
	if earlier, ok := l.folded[phase]; ok {
		output = fold.merge(earlier, output)
	}
	l.folded[phase] = output
	return nil
}
