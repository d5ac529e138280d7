package milp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lop/lop/milp"
	"github.com/lop/lop/models"
)

func ExampleSolve() {
	in, err := models.Generate(models.Uniform, 25, 1)
	if err != nil {
		log.Fatal(err)
	}
	res, err := milp.Solve(context.Background(), in.Margins(), milp.Options{Engine: milp.Builtin})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("value", in.Ceiling()-res.Loss, "bound", in.Ceiling()-res.Floor, "proved", res.Proved())
	// Output:
	// value 17463 bound 17463 proved true
}
