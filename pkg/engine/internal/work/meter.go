package work

import (
	"context"
	"math"
)

// Unlimited is the limit of a meter that only counts.
const Unlimited = math.MaxInt64

// stepsPerPoll is the work between two looks at the context.
const stepsPerPoll = 1 << 20

// Meter counts steps and watches a context as they pass. Once that has ended
// every deadline is past, so a search needs only one way to stop.
type Meter struct {
	ctx                    context.Context
	spent, limit, nextPoll int64
	cancelled              bool
}

// NewMeter returns a meter that runs for limit steps.
func NewMeter(ctx context.Context, limit int64) *Meter { return &Meter{ctx: ctx, limit: limit} }

// Spend records some steps.
func (m *Meter) Spend(steps int) { m.spent += int64(steps) }

// Spent returns the steps so far.
func (m *Meter) Spent() int64 { return m.spent }

// Left returns the steps up to the limit, which are negative beyond it.
func (m *Meter) Left() int64 { return m.limit - m.spent }

// Running reports whether work may go on.
func (m *Meter) Running() bool { return !m.Past(m.limit) }

// Past reports whether work must stop that was to end when Spent reached deadline.
func (m *Meter) Past(deadline int64) bool { return m.spent >= deadline || m.Cancelled() }

// Cancelled reports whether the context had ended at the last look.
func (m *Meter) Cancelled() bool {
	if m.spent >= m.nextPoll {
		m.nextPoll, m.cancelled = m.spent+stepsPerPoll, m.ctx.Err() != nil
	}
	return m.cancelled
}
