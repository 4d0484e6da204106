package prose

import "strconv"

// Whole is a type that holds a count.
type Whole interface{ int | int32 | int64 }

// Count writes a whole number with commas between the thousands.
func Count[N Whole](n N) string { return Grouped(strconv.FormatInt(int64(n), 10)) }

// Counted writes "1 node" or "1,200 nodes".
func Counted[N Whole](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Count(n) + " " + noun + "s"
}

// Grouped puts commas between the thousands of a whole number's digits.
func Grouped(digits string) string {
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
