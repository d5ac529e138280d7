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
			joined[j.first][j.last] = true
			for a := j.first; a < j.last && !j.dashed; a++ {
				for b := a + 1; b <= j.last; b++ {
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
