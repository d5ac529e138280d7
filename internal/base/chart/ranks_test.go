package chart

import (
	"testing"

	"pgregory.net/rapid"
)

func TestJoinsCoverJustThePairsThatDoNotDiffer(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const methods = 6
		var differ, joined [methods][methods]bool
		for a := range methods {
			for b := a + 1; b < methods; b++ {
				differ[a][b] = rapid.Bool().Draw(t, "differ")
			}
		}
		for _, j := range (Ranks{Differ: func(a, b int) bool { return differ[a][b] }}).joins([]int{0, 1, 2, 3, 4, 5}) {
			for i, a := range j.methods {
				for _, b := range j.methods[i+1:] {
					joined[a][b] = true
				}
			}
		}
		for a := range methods {
			for b := a + 1; b < methods; b++ {
				if joined[a][b] == differ[a][b] {
					t.Fatalf("%d and %d: joined is %t, and so is differ", a, b, joined[a][b])
				}
			}
		}
	})
}
