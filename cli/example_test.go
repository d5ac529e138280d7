package cli_test

import (
	"context"
	"fmt"

	"github.com/lop/lop/cli"
)

func ExampleRun() {
	status := cli.Run(context.Background(), []string{"lop", "info", "../testdata/ballots.txt"})
	fmt.Println("status", status)
	// Output:
	// File               ballots.txt
	// Format             rankings
	// Voters             21
	// Items              5: Lisbon, Kraków, Ghent, Turin, Oslo
	// Total weight       202
	// Density            100%
	// Strong components  3, the largest of size 3
	// Condorcet winner   none
	// status 0
}
