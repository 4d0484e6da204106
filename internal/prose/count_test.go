package prose

import "testing"

func TestCounted(t *testing.T) {
	for n, want := range map[int64]string{
		0: "0 edges", 1: "1 edge", 999: "999 edges", 1000: "1,000 edges", -100_000: "-100,000 edges", 17_700_000_000: "17,700,000,000 edges",
	} {
		if got := Counted(n, "edge"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
