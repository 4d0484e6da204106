// Package work limits the searches. It counts steps, of about a nanosecond
// each, and not time, so that a search stops at the same place on any machine.
package work
