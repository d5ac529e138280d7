// Lop ranks items so that the ranking agrees with as much pairwise weight as
// possible. Run "lop --help" for its commands.
package main

import "github.com/lop/lop/cli"

func main() { cli.Main() }
