package jobs

// Fold is the way in which the outputs of a phase's batches are combined.
// Each is commutative, so the order in which batches finish does not matter.
type Fold string

const (
	// FoldCollect keeps every batch's Data under the batch's number.
	FoldCollect Fold = "collect"
	// FoldAnd is the bitwise AND of Data, which has one length in all batches.
	FoldAnd Fold = "and"
	// FoldBest keeps the Score, Index and Data of the highest Score, with
	// ties to the lowest Index. It adds up Sum and keeps the least Min.
	FoldBest Fold = "best"
)

// Output is what a batch yields, already folded over its own tasks.
type Output struct {
	Data []byte
	// These are for FoldBest. Score, Index and Min lie within ±2⁵³.
	Score, Index, Sum, Min int64
	// Next is appended to the job's phases. Only a phase of one task, which
	// is then the last in the list, may set it.
	Next []Phase
}

// merge folds two outputs of a FoldAnd or FoldBest phase. It may reuse the
// Data of a.
func (f Fold) merge(a, b Output) Output {
	if f == FoldAnd {
		for i := range a.Data {
			a.Data[i] &= b.Data[i]
		}
		return a
	}
	if b.Score > a.Score || b.Score == a.Score && b.Index < a.Index {
		a.Score, a.Index, a.Data = b.Score, b.Index, b.Data
	}
	a.Sum, a.Min = a.Sum+b.Sum, min(a.Min, b.Min)
	return a
}
