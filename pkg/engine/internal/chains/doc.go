// Package chains intersects the paper's clique chains without building them.
//
// The chain that keeps a and b at distance k is two balls, of radius ⌊k/2⌋ − 1
// around a and ⌊(k − 1)/2⌋ around b, with everything else in between. It parts
// two nodes in just two cases:
//
//   - one lies inside the rim of a ball, and the other two or more steps further
//     from that ball's centre;
//   - they lie on the rims of the two balls.
//
// The first depends on one centre alone, and a larger ball only adds to it. So
// each leader and each node of the sequence grows one ball for all its pairs,
// and only the rims are left for a pair to do.
package chains
