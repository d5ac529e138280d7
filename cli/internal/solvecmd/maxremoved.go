package solvecmd

import (
	"errors"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func maxRemovedFlag() cli.Flag {
	return cmdline.TextFlag("max-removed", "exit with status 3 if the order removes more than `WEIGHT`; with --near, list the removed arcs that are new", "")
}

// An ExcessError says that an order removes more than --max-removed allows.
type ExcessError string

func (e ExcessError) Error() string { return string(e) }

// A removalCheck is what --max-removed asks for.
type removalCheck struct {
	limit *models.Decimal // nil without the flag
	// earlier is what the file of --near held before the run, or nil.
	earlier     *format.PartialOrder
	earlierName string
}

// readRemovalCheck also asks for a bound, which tells whether every order fails the check.
func readRemovalCheck(c *cli.Context, opt *lop.Options) (removalCheck, error) {
	check := removalCheck{earlierName: inputs.FileName(c.String("near"))}
	err := cmdline.FlagValue(c, "max-removed", &check.limit, parseWeight)
	opt.Bound = opt.Bound || check.limit != nil
	return check, err
}

var plainNumber = textual.LazyRegexp(`^-?\d*\.?\d+([eE][-+]?\d+)?$`)

func parseWeight(text string) (*models.Decimal, error) {
	weight := new(models.Decimal)
	if !plainNumber().MatchString(text) || weight.UnmarshalJSON([]byte(text)) != nil {
		return nil, errors.New("need a weight of at most 18 digits, such as 0, 12 or 2.5")
	}
	return weight, nil
}

// judge words how a result stands, and reports whether it removes too much. The message is empty
// if there is nothing to tell.
func (check removalCheck) judge(in *models.Instance, res *lop.Result) (message string, exceeded bool) {
	if check.limit == nil {
		return "", false
	}
	var lines []string
	exceeded = res.Removed.Cmp(*check.limit) > 0
	if exceeded {
		lines = []string{report.Excess(res, *check.limit)}
	}
	if check.earlier != nil {
		lines = append(lines, report.NewlyRemoved(in, res, check.earlier, check.earlierName)...)
	}
	return strings.Join(lines, "\n"), exceeded
}

// conclude tells how a result stands, and returns the command's error. Any other failure
// of the command decides the exit status, so that 3 means that all files are written.
func (check removalCheck) conclude(con *console.Console, in *models.Instance, res *lop.Result, failure error) error {
	message, exceeded := check.judge(in, res)
	if !exceeded {
		if message != "" {
			con.Notice(message)
		}
		return failure
	}
	if failure != nil {
		con.Complain(ExcessError(message))
		return failure
	}
	return ExcessError(message)
}
