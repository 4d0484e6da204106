package work

import (
	"context"
	"testing"
)

func TestMeterRunsUpToItsLimit(t *testing.T) {
	m := NewMeter(t.Context(), 10)
	if m.Spend(9); !m.Running() || !m.Past(9) || m.Left() != 1 {
		t.Fatalf("after 9 of 10 steps: %+v", m)
	}
	if m.Spend(1); m.Running() || m.Cancelled() {
		t.Fatalf("after 10 of 10 steps: %+v", m)
	}
}

func TestMeterStopsSoonAfterCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := NewMeter(ctx, Unlimited)
	if !m.Running() {
		t.Fatal("a new meter is not running")
	}
	cancel()
	if m.Spend(stepsPerPoll); m.Running() || !m.Cancelled() {
		t.Fatal("the meter outlived its context")
	}
}
