package crossing_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lop/lop"
	"github.com/lop/lop/crossing"
)

func ExampleSolve() {
	g := &crossing.Graph{Fixed: 3, Free: 3, Edges: []crossing.Edge{
		{Fixed: 2, Free: 0}, {Fixed: 0, Free: 1}, {Fixed: 1, Free: 1}, {Fixed: 1, Free: 2}, {Fixed: 2, Free: 2},
	}}
	res, err := crossing.Solve(context.Background(), g, lop.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(res.Status, res.Crossings, res.Indices)
	// Output: optimal 0 [1 2 0]
}
