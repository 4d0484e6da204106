package bitmatrix

// KeepMutual clears each bit of a square matrix whose mirror image is clear.
func (m *Matrix) KeepMutual() {
	for i := range m.words {
		for j := i; j < m.words; j++ {
			upper, lower := m.block(i, j), m.block(j, i)
			Transpose(&lower)
			Set(upper[:]).Intersect(lower[:])
			m.setBlock(i, j, &upper)
			Transpose(&upper)
			m.setBlock(j, i, &upper)
		}
	}
}

func (m *Matrix) block(i, j int) (block [64]uint64) {
	for k, at := 0, i*64*m.words+j; k < 64 && at < len(m.bits); k, at = k+1, at+m.words {
		block[k] = m.bits[at]
	}
	return block
}

func (m *Matrix) setBlock(i, j int, block *[64]uint64) {
	for k, at := 0, i*64*m.words+j; k < 64 && at < len(m.bits); k, at = k+1, at+m.words {
		m.bits[at] = block[k]
	}
}

// Transpose swaps the rows and columns of 64 × 64 bits, by swapping the
// off-diagonal quarters of ever smaller squares.
func Transpose(block *[64]uint64) {
	swapQuarters(block, 32, 0x00000000ffffffff)
	swapQuarters(block, 16, 0x0000ffff0000ffff)
	swapQuarters(block, 8, 0x00ff00ff00ff00ff)
	swapQuarters(block, 4, 0x0f0f0f0f0f0f0f0f)
	swapQuarters(block, 2, 0x3333333333333333)
	swapQuarters(block, 1, 0x5555555555555555)
}

func swapQuarters(block *[64]uint64, half uint, mask uint64) {
	for k := uint(0); k < 64; k = (k + half + 1) &^ half {
		differ := (block[k]>>half ^ block[k|half]) & mask
		block[k] ^= differ << half
		block[k|half] ^= differ
	}
}
