package laplacian

// arena hands out many small slices from few allocations.
type arena[T any] struct {
	free  []T
	chunk int
}

func (a *arena[T]) take(n int) []T {
	if len(a.free) < n {
		a.chunk = min(2*a.chunk+256, 1<<18)
		a.free = make([]T, max(n, a.chunk))
	}
	taken := a.free[:n:n]
	a.free = a.free[n:]
	return taken
}
