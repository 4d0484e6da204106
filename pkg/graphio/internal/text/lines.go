package text

import (
	"bufio"
	"strings"

	"github.com/cliquechain/cliquechain/pkg/engine"
)

// MaxLine is the longest line, in bytes, of a format that is read by lines.
const MaxLine = 16 << 20

// CheckLines refuses a line longer than MaxLine. It looks at about one line in
// every MaxLine bytes.
func CheckLines(source string) error {
	for start := 0; len(source)-start > MaxLine; {
		end := strings.LastIndexByte(source[start:start+MaxLine+1], '\n')
		if end < 0 {
			return Errorf(LineAt(source, start), "%w: the line is longer than the limit of %d MiB", engine.ErrTooLarge, MaxLine>>20)
		}
		start += end + 1
	}
	return nil
}

// FirstLine returns s up to its first line end.
func FirstLine(s string) string {
	line, _, _ := strings.Cut(s, "\n")
	return line
}

// Lines walks through a text by lines. A copy keeps its place.
type Lines struct {
	// Rest is the text that has not been read.
	Rest string
	// Number is the number of the line last returned.
	Number int
}

// Next returns the next line without its padding.
func (l *Lines) Next() (line string, ok bool) {
	if l.Rest == "" {
		return "", false
	}
	line, l.Rest, _ = strings.Cut(l.Rest, "\n")
	l.Number++
	return Trim(line), true
}

// NextData returns the next line that is not blank and does not begin with one
// of the comment characters.
func (l *Lines) NextData(comments string) (line string, ok bool) {
	for {
		if line, ok = l.Next(); !ok || line != "" && strings.IndexByte(comments, line[0]) < 0 {
			return line, ok
		}
	}
}

// Errorf returns a fault at the line last returned.
func (l *Lines) Errorf(format string, args ...any) error {
	return Errorf(max(l.Number, 1), format, args...)
}

// Write writes the parts one after another.
func Write(w *bufio.Writer, parts ...string) error {
	line := w.AvailableBuffer()
	for _, part := range parts {
		line = append(line, part...)
	}
	_, err := w.Write(line)
	return err
}
