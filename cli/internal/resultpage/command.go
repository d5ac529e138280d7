package resultpage

import (
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/internal/base/textual"
)

// A Repetition is what a reader can run, quoted for a shell.
type Repetition struct {
	Command string
	// VerifyCommand is empty unless a certificate was saved.
	VerifyCommand string
	// Path is that of the input, as it was typed.
	Path string
	// InPython says that Command is a call in Python, as some of the input was in no lasting file.
	InPython bool
}

// outputFlags do not bear on the result. Repeated, they would replace the files that are being checked.
var outputFlags = []string{"o", "json", "plot", "removed", "certificate", "quiet"}

// slurmFlags are for the author's cluster.
var slurmFlags = []string{"slurm", "sbatch", "tasks", "max-running", "rounds", "after-round"}

// Repeat spells out a run of solve, with the reading that was chosen in place of the flags that led to it.
func Repeat(c *cli.Context, res *lop.Result) Repetition {
	path := c.Args().First()
	if needsPython(c) {
		return Repetition{Command: pythonCall(c, res), Path: path, InPython: true}
	}
	file := []string{asOperand(path)}
	skipped := slices.Concat(outputFlags, slurmFlags)
	var reading []string
	if res.Input != nil {
		reading = res.Input.Flags
		for _, flag := range inputs.ReadingFlags() {
			skipped = append(skipped, flag.Names()[0])
		}
	}
	solving := given(c, func(name string) bool { return name == "max-memory" || !slices.Contains(skipped, name) })
	if res.Stop == lop.StopWorkLimit && !c.IsSet("threads") {
		solving = append(solving, "--threads", strconv.Itoa(res.Threads)) // The order depends on them.
	}
	r := Repetition{
		Command: "lop solve " + textual.ShellJoin(slices.Concat(file, reading, solving)...),
		Path:    path,
	}
	if c.IsSet("certificate") {
		constraints := given(c, func(name string) bool { return name == "before" || name == "constraints" })
		files := append(file, asOperand(c.String("certificate")))
		r.VerifyCommand = "lop verify " + textual.ShellJoin(slices.Concat(files, reading, constraints)...)
	}
	return r
}

// asOperand keeps a file's name from passing for a flag.
func asOperand(path string) string {
	if path != outputs.StandardStream && strings.HasPrefix(path, "-") {
		return "./" + path
	}
	return path
}

// given spells those of the flags in force that are wanted.
func given(c *cli.Context, wanted func(name string) bool) (words []string) {
	for _, flag := range c.Command.Flags {
		name := flag.Names()[0]
		if !wanted(name) || !cmdline.Given(c, name) {
			continue
		}
		switch flag.(type) {
		case *cli.BoolFlag:
			words = append(words, cmdline.Dashed(name))
		case *cli.StringSliceFlag:
			for _, value := range c.StringSlice(name) {
				words = append(words, withValue(name, value)...)
			}
		default:
			words = append(words, withValue(name, c.String(name))...)
		}
	}
	return words
}

// withValue joins a value to its flag if it would pass for another flag.
func withValue(name, value string) []string {
	if strings.HasPrefix(value, "--") {
		return []string{cmdline.Dashed(name) + "=" + value}
	}
	return []string{cmdline.Dashed(name), value}
}
