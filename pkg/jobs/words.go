package jobs

import (
	"fmt"
	"strings"
)

func counted[Count int | int64](count Count, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprint(count, " ", noun)
}

func joined[Word ~string](words []Word, separator string) string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = string(word)
	}
	return strings.Join(texts, separator)
}
