// Package exact finds the levels that join the most pairs of nodes, by branch
// and bound.
//
// A cell is the statement that one node's level on one axis is at most t. A
// contested pair is lost when, on some axis, one node is at most t and the
// other is not at most t+1: one cell holds and another does not. Call that a
// way to lose the pair. The edges of the input forbid ways of the same form.
//
// Share each pair's unit loss among its ways, and put any penalty on each
// forbidden way. Every way then prices two cells, the loss of an assignment is
// at least the price of the cells that hold in it, and the cheapest level of
// each node alone gives a lower bound on the loss. This is the dual of the
// linear relaxation. Shares are integers, so the bound is exact however far
// they are from the best ones: nothing heuristic can make it wrong.
//
//	box.go         the levels that a branch leaves, kept consistent along edges
//	relaxation.go  cells, pairs and their prices, and the bound that they give
//	ascent.go      improving the shares
//	incumbent.go   turning the relaxation into answers
//	branching.go   choosing where to split
//	solve.go       the tree
//	size.go        the memory limit
//	quick.go       a weaker bound for graphs of any size
package exact
