package models_test

import (
	"fmt"
	"log"

	"github.com/lop/lop/models"
)

func ExampleNew() {
	// With two decimal places, a weight of 250 stands for 2.5.
	in, err := models.New([][]int64{
		{0, 250, 0},
		{100, 0, 75},
		{40, 0, 0},
	}, models.Meta{Labels: []string{"ore", "steel", "cars"}, Places: 2})
	if err != nil {
		log.Fatal(err)
	}
	order := models.Order{0, 1, 2}
	fmt.Println(in.Labels(order), "is worth", in.Decimal(in.Value(order)))
	for arc := range in.Against(order) {
		fmt.Println("against it:", in.Label(arc.From), in.Label(arc.To), in.Decimal(arc.Weight))
	}
	// Output:
	// [ore steel cars] is worth 3.25
	// against it: steel ore 1
	// against it: cars ore 0.4
}
