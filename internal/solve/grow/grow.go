// Package grow extends slices by doubling. The built-in append grows a long slice by
// a quarter, which copies each element five times and was most of the cost of translating.
package grow

// Room returns s with capacity for n more elements.
func Room[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]T, 0, max(2*cap(s), len(s)+n, 8)), s...)
}

// To returns s with at least that length. It relies on s never having been cut, so that new elements are zero.
func To[T any](s []T, length int) []T {
	if length <= len(s) {
		return s
	}
	return Room(s, length-len(s))[:length]
}
