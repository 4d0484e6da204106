package page

import (
	"github.com/cliquechain/cliquechain/internal/prose"

	_ "embed"
	"html/template"
	"io"
	"math"
	"strconv"
	"strings"
)

var (
	//go:embed frame.html
	frame string
	//go:embed style.css
	style string
)

// Page is a report whose body is filled from a T.
type Page[T any] struct{ template *template.Template }

// New parses the template of a body, and panics if it is malformed. Besides
// funcs, which may be nil, it can call count (prose.Count) and number (Number).
func New[T any](body string, funcs template.FuncMap) Page[T] {
	t := template.New("frame").Funcs(template.FuncMap{
		"count":  prose.Count[int64],
		"number": Number,
		"style":  func() template.CSS { return template.CSS(style) }, //nolint:gosec // It is the embedded file.
	}).Funcs(funcs)
	template.Must(template.Must(t.Parse(frame)).New("body").Parse(body))
	return Page[T]{t}
}

// Write writes the whole page, headed by the title.
func (p Page[T]) Write(w io.Writer, title string, body T) error {
	return p.template.Execute(w, struct {
		Title string
		Body  T
	}{title, body})
}

// Number writes a measurement for reading: to four significant digits, or as a
// whole number if it is larger. NaN, a value that is absent, becomes a dash.
func Number(x float64) string {
	switch {
	case math.IsNaN(x):
		return "–"
	case math.IsInf(x, 0):
		return strings.NewReplacer("+", "", "Inf", "∞").Replace(strconv.FormatFloat(x, 'g', -1, 64))
	case math.Abs(x) >= 999.95:
		return prose.Grouped(strconv.FormatFloat(x, 'f', 0, 64))
	}
	return strconv.FormatFloat(x, 'g', 4, 64)
}
