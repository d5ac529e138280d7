package lop_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

func ExampleSolve() {
	// wins[u][v] is how often team u beat team v.
	wins := [][]int64{
		{0, 1, 4, 2},
		{3, 0, 1, 4},
		{0, 2, 0, 3},
		{2, 0, 1, 0},
	}
	in, err := models.New(wins, models.Meta{Labels: []string{"Ash", "Birch", "Cedar", "Dune"}})
	if err != nil {
		log.Fatal(err)
	}
	res, err := lop.Solve(context.Background(), in, lop.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Status, res.Value, res.Order)
	// Output: optimal 17 [Birch Ash Cedar Dune]
}
