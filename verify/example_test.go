package verify_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
	"github.com/lop/lop/verify"
)

func ExampleCertificate() {
	arcs := []models.Arc{{From: 0, To: 1, Weight: 2}, {From: 1, To: 2, Weight: 3}, {From: 2, To: 0, Weight: 4}}
	in, err := models.FromArcs(3, arcs, models.Meta{Labels: []string{"rock", "scissors", "paper"}})
	if err != nil {
		log.Fatal(err)
	}
	var proof bytes.Buffer
	if _, err := lop.Solve(context.Background(), in, lop.Options{Mode: lop.Exact, Certificate: &proof}); err != nil {
		log.Fatal(err)
	}

	res, err := verify.Certificate(&proof, in, verify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Labels(res.Order), "earns", res.Value, "and no order more than", res.Bound)
	// Output: [scissors paper rock] earns 7 and no order more than 7
}
