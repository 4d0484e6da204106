package chart

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	legendSize    = vg.Length(8)
	legendLeading = vg.Length(11)
	sampleWidth   = vg.Length(20)
	sampleGap     = vg.Length(4)
	entryGap      = vg.Length(10)
)

type legendEntry struct {
	name   string
	sample plot.Thumbnailer
}

// addLegend names a plotter in the legend. An empty name adds nothing.
func (f *Figure) addLegend(name string, sample plot.Thumbnailer) {
	if name != "" {
		f.legend = append(f.legend, legendEntry{printable(name), sample})
	}
}

// legendColumns returns the width of each column, for as many as fit.
func (f *Figure) legendColumns() (widths []vg.Length, total vg.Length) {
	for columns := len(f.legend); columns > 0; columns-- {
		widths, total = make([]vg.Length, columns), -entryGap
		for i, e := range f.legend {
			widths[i%columns] = max(widths[i%columns], sampleWidth+sampleGap+textStyle(legendSize).Width(e.name)+entryGap)
		}
		for _, width := range widths {
			total += width
		}
		if total <= f.Width-2*margin {
			break
		}
	}
	return widths, min(total, f.Width-2*margin)
}

func (f *Figure) legendRows() [][]legendEntry {
	widths, _ := f.legendColumns()
	var rows [][]legendEntry
	for i := 0; i < len(f.legend); i += len(widths) {
		rows = append(rows, f.legend[i:min(i+len(widths), len(f.legend))])
	}
	return rows
}

// drawLegend draws along the bottom of c and returns the height that it took.
func (f *Figure) drawLegend(c draw.Canvas) vg.Length {
	widths, total := f.legendColumns()
	rows := f.legendRows()
	style := textStyle(legendSize)
	for r, row := range rows {
		at := vg.Point{X: c.Center().X - total/2, Y: c.Min.Y + vg.Length(len(rows)-1-r)*legendLeading - 2}
		for i, e := range row {
			box := vg.Rectangle{Min: at.Add(vg.Point{Y: 1}), Max: at.Add(vg.Point{X: sampleWidth, Y: legendSize})}
			e.sample.Thumbnail(&draw.Canvas{Canvas: c.Canvas, Rectangle: box})
			name := shorten(e.name, style, f.Width-2*margin-sampleWidth-sampleGap)
			c.FillText(style, at.Add(vg.Point{X: sampleWidth + sampleGap, Y: 0.8}), name)
			at.X += widths[i]
		}
	}
	return vg.Length(len(rows)) * legendLeading
}
