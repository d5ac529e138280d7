package decomp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lop/lop/decomp"
	"github.com/lop/lop/models"
)

func ExampleSolve() {
	in, err := models.New([][]int64{
		{0, 1, 0, 2},
		{4, 0, 0, 0},
		{5, 6, 0, 3},
		{0, 7, 1, 0},
	}, models.Meta{Labels: []string{"ash", "birch", "cedar", "elm"}})
	if err != nil {
		log.Fatal(err)
	}
	// A leaf of two items needs no search. For larger ones, call milp.Solve here.
	pair := func(_ context.Context, m *models.Margins) (models.Order, bool, error) {
		if m.At(0, 1) < 0 {
			return models.Order{1, 0}, true, nil
		}
		return models.Order{0, 1}, true, nil
	}
	res, err := decomp.Solve(context.Background(), in.Margins(),
		decomp.Options{Rule: decomp.RBorda, Leaf: pair, MaxSize: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Labels(res.Order), in.Value(res.Order), res.Leaves)
	// Output: [cedar elm birch ash] 25 2
}
