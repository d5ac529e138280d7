package heur_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lop/lop/heur"
	"github.com/lop/lop/models"
)

func Example() {
	in, err := models.Generate(models.IO, 60, 1)
	if err != nil {
		log.Fatal(err)
	}
	order := heur.Borda(in.Margins())
	fmt.Println("Borda:", in.Value(order))
	heur.NewInsertion(in.Margins()).Descend(context.Background(), order)
	fmt.Println("after insertion search:", in.Value(order))
	// Output:
	// Borda: 213962
	// after insertion search: 261249
}
