// Findhighs prints which HiGHS lop would load, for install-highs.sh. It exits
// with status 3 if there is none, and 1 if there is one that does not work.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/lop/lop/internal/base/highs"
)

func main() {
	info, err := highs.Find()
	switch {
	case errors.Is(err, highs.ErrNotFound):
		os.Exit(3)
	case err != nil:
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Printf("HiGHS %s is at %s\n", info.Version, info.Path)
}
