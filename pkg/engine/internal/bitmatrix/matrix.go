package bitmatrix

import (
	"encoding/binary"
	"math"
	"slices"
)

// Matrix is a Set for each of several rows.
type Matrix struct {
	words int
	bits  []uint64
}

// New returns an empty matrix.
func New(rows, columns int) *Matrix {
	return &Matrix{words: Words(columns), bits: make([]uint64, rows*Words(columns))}
}

// Full returns the square matrix that relates every two of n nodes.
func Full(n int) *Matrix {
	row := slices.Repeat(Set{math.MaxUint64}, Words(n))
	row[len(row)-1] >>= -n & 63
	return &Matrix{words: len(row), bits: slices.Repeat(row, n)}
}

// Row returns one row, which the caller may change.
func (m *Matrix) Row(u int32) Set { return m.bits[int(u)*m.words:][:m.words] }

// Take clears a bit and returns what it was, 0 or 1.
func (m *Matrix) Take(row, column int32) int {
	word := &m.bits[int(row)*m.words+int(column>>6)]
	was := *word
	*word = was &^ (1 << (column & 63))
	return int(was >> (column & 63) & 1)
}

// CopyFrom overwrites m with a matrix of the same shape.
func (m *Matrix) CopyFrom(other *Matrix) { copy(m.bits, other.bits) }

// Count returns the number of bits set.
func (m *Matrix) Count() int64 { return int64(Set(m.bits).Count()) }

// Bytes returns the matrix in a form that is the same on all machines, and
// that may be combined bytewise with AND.
func (m *Matrix) Bytes() []byte {
	data := make([]byte, 0, 8*len(m.bits))
	for _, word := range m.bits {
		data = binary.LittleEndian.AppendUint64(data, word)
	}
	return data
}

// FromBytes reverses Bytes for a square matrix, or reports a wrong length.
func FromBytes(n int, data []byte) (m *Matrix, ok bool) {
	if len(data) != 8*n*Words(n) {
		return nil, false
	}
	m = New(n, n)
	for k := range m.bits {
		m.bits[k] = binary.LittleEndian.Uint64(data[8*k:])
	}
	return m, true
}
