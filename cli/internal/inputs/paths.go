package inputs

import (
	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/outputs"
)

// The flags that name a file to read, by whether that may be standard input.
var (
	streamFlags = []string{"start", "near", "constraints"}
	tableFlags  = []string{"best-known", "import"}
)

// CheckPaths refuses an input with an empty name, and a second reader of standard
// input, which would find it empty. It suits every command, and reads nothing.
func CheckPaths(c *cli.Context) error {
	readers := 0
	for _, path := range c.Args().Slice() {
		if path == "" {
			return cmdline.BadInput("%s got an empty argument; see lop %[1]s --help", c.Command.Name)
		}
		if path == outputs.StandardStream {
			readers++
		}
	}
	for _, flag := range streamFlags {
		if c.IsSet(flag) && c.String(flag) == "" {
			return needsFile(flag)
		}
		if c.String(flag) == outputs.StandardStream {
			readers++
		}
	}
	if readers > 1 {
		return cmdline.BadInput("only one file can come from standard input")
	}
	for _, flag := range tableFlags {
		for _, path := range cmdline.Values(c, flag) {
			if path == "" || path == outputs.StandardStream {
				return needsFile(flag)
			}
		}
	}
	return nil
}

func needsFile(flag string) error {
	return cmdline.BadInput("%s needs the name of a file", cmdline.Dashed(flag))
}

// FileName is what a message calls the input at a path.
func FileName(path string) string {
	if path == outputs.StandardStream {
		return "stdin"
	}
	return path
}
