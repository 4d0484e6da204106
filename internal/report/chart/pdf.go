package chart

import (
	"errors"
	"image"
	"image/color"
	"io"
	"math"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// WritePDF writes the figure as a one-page PDF with its font embedded. The same
// figure always gives the same bytes.
func (f *Figure) WritePDF(w io.Writer) error {
	canvas := newPDFCanvas(f.size())
	canvas.doc.SetTitle(f.title, true)
	f.draw(canvas)
	return canvas.doc.Output(w)
}

// pdfCanvas is a vg.Canvas for vector drawings. It stands in for gonum's vgpdf,
// which is limited to Windows-1252 and so cannot print δ, γ or Erdős.
type pdfCanvas struct {
	doc           *fpdf.Fpdf
	width, height vg.Length
	lineWidths    []vg.Length // a stack
}

const pdfFont = "LiberationSans"

func newPDFCanvas(width, height vg.Length) *pdfCanvas {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width.Points(), Ht: height.Points()}})
	doc.SetCatalogSort(true)
	doc.SetCreationDate(time.Unix(0, 0).UTC())
	doc.SetModificationDate(time.Unix(0, 0).UTC())
	// The library writes into the font's bytes as it takes a subset.
	doc.AddUTF8FontFromBytes(pdfFont, "", append([]byte(nil), liberationsansregular.TTF...))
	doc.SetAutoPageBreak(false, 0)
	doc.AddPage()
	c := &pdfCanvas{doc: doc, width: width, height: height, lineWidths: []vg.Length{0}}
	vg.Initialize(c)
	return c
}

// at converts to the library's coordinates, which start at the top left.
func (c *pdfCanvas) at(p vg.Point) (x, y float64) { return points(p.X), points(c.height - p.Y) }

// points rounds a length to hundredths, alike on every processor. Fused
// multiply-adds change the last bits, and layouts often fall on a decimal tie,
// so those bits go first, on a binary grid.
func points(length vg.Length) float64 {
	const grid = 1 << 16
	return math.Round(math.Round(length.Points()*grid)/grid*100) / 100
}

func (c *pdfCanvas) Size() (width, height vg.Length) { return c.width, c.height }

func (c *pdfCanvas) SetLineWidth(width vg.Length) {
	c.lineWidths[len(c.lineWidths)-1] = width
	c.doc.SetLineWidth(max(width, 0).Points())
}

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	dashes := make([]float64, len(pattern))
	for i, length := range pattern {
		dashes[i] = length.Points()
	}
	c.doc.SetDashPattern(dashes, offset.Points())
}

func (c *pdfCanvas) SetColor(paint color.Color) {
	if paint == nil {
		paint = color.Black
	}
	p, _ := color.NRGBAModel.Convert(paint).(color.NRGBA)
	c.doc.SetDrawColor(int(p.R), int(p.G), int(p.B))
	c.doc.SetFillColor(int(p.R), int(p.G), int(p.B))
	c.doc.SetTextColor(int(p.R), int(p.G), int(p.B))
	if alpha, _ := c.doc.GetAlpha(); p.A < 0xff || alpha < 1 {
		c.doc.SetAlpha(float64(p.A)/0xff, "Normal")
	}
}

func (c *pdfCanvas) transform(a, b, cc, d, e, f float64) {
	c.doc.Transform(fpdf.TransformMatrix{A: a, B: b, C: cc, D: d, E: e, F: f})
}

func (c *pdfCanvas) Rotate(radians float64) {
	sin, cos := math.Sincos(radians)
	c.transform(cos, sin, -sin, cos, 0, 0)
}

func (c *pdfCanvas) Translate(by vg.Point) { c.transform(1, 0, 0, 1, points(by.X), points(by.Y)) }

func (c *pdfCanvas) Scale(x, y float64) { c.transform(x, 0, 0, y, 0, 0) }

func (c *pdfCanvas) Push() {
	c.lineWidths = append(c.lineWidths, c.lineWidths[len(c.lineWidths)-1])
	c.doc.TransformBegin()
}

func (c *pdfCanvas) Pop() {
	c.lineWidths = c.lineWidths[:len(c.lineWidths)-1]
	c.doc.TransformEnd()
}

func (c *pdfCanvas) Stroke(path vg.Path) {
	if c.lineWidths[len(c.lineWidths)-1] > 0 {
		c.trace(path, "D")
	}
}

func (c *pdfCanvas) Fill(path vg.Path) { c.trace(path, "F") }

func (c *pdfCanvas) trace(path vg.Path, paint string) {
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.doc.MoveTo(c.at(part.Pos))
		case vg.LineComp:
			c.doc.LineTo(c.at(part.Pos))
		case vg.ArcComp:
			x, y := c.at(part.Pos)
			const degrees = 180 / math.Pi
			c.doc.ArcTo(x, y, part.Radius.Points(), part.Radius.Points(), 0, part.Start*degrees, (part.Start+part.Angle)*degrees)
		case vg.CloseComp:
			c.doc.ClosePath()
		default:
			c.doc.SetError(errors.New("curves cannot be drawn in a PDF figure"))
		}
	}
	c.doc.DrawPath(paint)
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	x, y := c.at(at)
	c.doc.SetFont(pdfFont, "", face.Font.Size.Points())
	// The library's tables end with the Basic Multilingual Plane.
	c.doc.Text(x, y, strings.Map(func(r rune) rune {
		if r > 0xffff {
			return '?'
		}
		return r
	}, text))
}

func (c *pdfCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.doc.SetError(errors.New("images cannot be drawn in a PDF figure"))
}
