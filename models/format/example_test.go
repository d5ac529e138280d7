package format_test

import (
	"fmt"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func ExampleRead() {
	const text = `Flows among 3 sectors
3
0    0.1  0
0.05 0    0.2
1e-1 0    0
`
	in, err := format.Read(strings.NewReader(text), "flows", format.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(in.N(), "items; value as given:", in.Decimal(in.Value(models.Order{0, 1, 2})))
	// Output: 3 items; value as given: 0.3
}

func ExampleError() {
	_, err := format.Read(strings.NewReader("2\n0 1.2.3\n4 0\n"), "flows", format.Options{})
	fmt.Println(err)
	// Output: flows:2: column 2: "1.2.3" is not a number
}
