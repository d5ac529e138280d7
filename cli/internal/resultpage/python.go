package resultpage

import (
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/pipe"
	"github.com/lop/lop/internal/base/textual"
)

// needsPython reports whether the data, an order or the constraints came from Python's memory.
func needsPython(c *cli.Context) bool {
	temporary := func(flag string) bool { return pipe.Temporary(c.String(flag)) }
	return pipe.Sends(c.Args().First()) || slices.ContainsFunc([]string{"start", "near", "constraints"}, temporary)
}

// pythonCall spells out a run of solve as a call of the Python package. What was in memory
// stands as a variable.
func pythonCall(c *cli.Context, res *lop.Result) string {
	arguments := []string{"data"}
	if path := c.Args().First(); !pipe.Sends(path) {
		arguments[0] = strconv.Quote(path)
	}
	for _, flag := range c.Command.Flags {
		name := flag.Names()[0]
		if cmdline.Given(c, name) && !slices.Contains(outputFlags, name) {
			arguments = append(arguments, keywordArgument(c, flag))
		}
	}
	if res.Stop == lop.StopWorkLimit && !c.IsSet("threads") {
		arguments = append(arguments, "threads="+strconv.Itoa(res.Threads))
	}
	return "lop.solve(" + strings.Join(arguments, ", ") + ")"
}

var plainNumber = textual.LazyRegexp(`^(0|[1-9][0-9]*)(\.[0-9]*[1-9])?$`)

func keywordArgument(c *cli.Context, flag cli.Flag) string {
	name := flag.Names()[0]
	keyword := strings.ReplaceAll(name, "-", "_")
	if name == "from" {
		keyword = "format"
	}
	switch flag.(type) {
	case *cli.BoolFlag:
		return keyword + "=True"
	case *cli.StringSliceFlag:
		var quoted []string
		for _, value := range c.StringSlice(name) {
			quoted = append(quoted, strconv.Quote(value))
		}
		return keyword + "=[" + strings.Join(quoted, ", ") + "]"
	}
	value := c.String(name)
	switch {
	case pipe.Temporary(value) && name == "constraints":
		return "before=before"
	case pipe.Temporary(value):
		return keyword + "=" + keyword
	case plainNumber().MatchString(value):
		return keyword + "=" + value
	}
	return keyword + "=" + strconv.Quote(value)
}
