package inputs

import (
	"flag"
	"fmt"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

// Sides are the endings of the flags that are for one of two files alone.
var Sides = [2]string{"-a", "-b"}

// fileFlags are the [ReadingFlags] in which two files may differ.
func fileFlags() []cli.Flag {
	return slices.DeleteFunc(ReadingFlags(), func(f cli.Flag) bool {
		return slices.Contains([]string{"max-memory", "quiet"}, f.Names()[0])
	})
}

// SideFlags are the reading flags again, once for each of two files. The help shows only
// those of --where, which stand for the rest.
func SideFlags() (flags []cli.Flag) {
	for i, side := range Sides {
		file := [2]string{"the first file", "the second file"}[i]
		for _, f := range fileFlags() {
			name := f.Names()[0]
			usage := "--" + name + " for " + file + " alone"
			switch {
			case name == "where":
				flags = append(flags, cmdline.ListFlag(name+side, "--where `TEST` for "+file+" alone; any reading flag may end in "+side))
			case cmdline.TakesValue(f):
				flags = append(flags, &cli.StringFlag{Name: name + side, Usage: usage, Hidden: true})
			default:
				flags = append(flags, &cli.BoolFlag{Name: name + side, Usage: usage, Hidden: true})
			}
		}
	}
	return flags
}

// ForSide is the command line as one of two files sees it. A flag for that file takes the place
// of the flag for both, except that the tests of --where add up.
func ForSide(c *cli.Context, side string) (*cli.Context, error) {
	own := flag.NewFlagSet(side, flag.ContinueOnError)
	for _, f := range fileFlags() {
		name := f.Names()[0]
		if !c.IsSet(name + side) {
			continue
		}
		value := c.String(name + side)
		if name == "where" {
			value = cli.NewStringSlice(slices.Concat(c.StringSlice(name), c.StringSlice(name+side))...).Serialize()
		}
		if err := f.Apply(own); err != nil {
			return nil, err
		}
		if err := own.Set(name, value); err != nil {
			return nil, err
		}
	}
	view := cli.NewContext(c.App, own, c)
	view.Command = c.Command
	return view, nil
}

// Unshared has a notice for each of two instances that has items which the other lacks.
func Unshared(a, b *models.Instance) (notices []string) {
	both := [2]*models.Instance{a, b}
	for i, in := range both {
		alone := labelsAlone(in, both[1-i])
		if len(alone) == 0 {
			continue
		}
		notices = append(notices, fmt.Sprintf("the comparison leaves out %s that only %s has: %s", textual.Count(len(alone), "item"), report.SideNames[i], firstFew(alone)))
	}
	if a.N() != b.N() && isNumbered(a) && isNumbered(b) {
		notices = append(notices, "the items are matched by their numbers, but the sizes differ: check that a number means the same in both")
	}
	return notices
}

// isNumbered reports whether the labels only count the items.
func isNumbered(in *models.Instance) bool {
	for u := range in.N() {
		if in.Label(u) != strconv.Itoa(u+1) {
			return false
		}
	}
	return true
}

// labelsAlone lists the labels of an instance that the other lacks.
func labelsAlone(in, other *models.Instance) (alone []string) {
	known := make(map[string]bool, other.N())
	for v := range other.N() {
		known[other.Label(v)] = true
	}
	for u := range in.N() {
		if !known[in.Label(u)] {
			alone = append(alone, in.Label(u))
		}
	}
	return alone
}
