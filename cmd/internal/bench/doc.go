// Package bench times engines side by side and reports on the results.
//
// A [Suite] yields tasks, a [Runner] turns each into a [Record] for every engine,
// and [Results] make tables and plots. Those depend on nothing but the records,
// so a saved CSV file is enough to draw them again.
package bench
