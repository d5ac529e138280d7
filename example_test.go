package lop_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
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

func ExampleSolve_ties() {
	in, err := format.Read(strings.NewReader("rock -> scissors\nscissors -> paper\npaper -> rock\n"), "game", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	rule, err := format.ParseConstraint("rock,scissors", in)
	if err != nil {
		log.Fatal(err)
	}
	res, err := lop.Solve(context.Background(), in, lop.Options{Optima: 10, Constraints: []models.Constraint{rule}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(res.Optima.Orders), "optimal orders; complete:", res.Optima.Complete)
	// Output: 2 optimal orders; complete: true
}

func ExampleEvaluate() {
	in, err := format.Read(strings.NewReader("3: A > B > C\n2: B > C > A\n"), "ballots", format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	e, err := lop.Evaluate(context.Background(), in, models.Order{2, 0, 1}, lop.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Order, "is worth", e.Value, "of", e.Bound)
	fmt.Println("moving", e.BestMove.Item, "to rank", e.BestMove.To, "gains", e.BestMove.Gain)
	// Output:
	// [C A B] is worth 5 of 11
	// moving C to rank 3 gains 6
}
