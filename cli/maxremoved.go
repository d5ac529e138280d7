package cli

import (
	"errors"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func maxRemovedFlag() cli.Flag {
	return cmdline.TextFlag("max-removed", "exit with status 3 if the order removes more than `WEIGHT`; with --near, list the removed arcs that are new", "")
}

// An excessError says that an order removes more than --max-removed allows.
type excessError string

func (e excessError) Error() string { return string(e) }

// A removalCheck is what --max-removed asks for.
type removalCheck struct {
	limit *models.Decimal // nil without the flag
	// earlier is what the file of --near held before the run, or nil.
	earlier     *format.PartialOrder
	earlierName string
}

// readRemovalCheck also asks for a bound, which tells whether every order fails the check.
func readRemovalCheck(c *cli.Context, opt *lop.Options) (removalCheck, error) {
	check := removalCheck{earlierName: c.String("near")}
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

// conclude tells how a result stands, and returns the command's error. Any other failure
// of the command decides the exit status, so that 3 means that all files are written.
func (check removalCheck) conclude(con *console.Console, in *models.Instance, res *lop.Result, failure error) error {
	if check.limit == nil {
		return failure
	}
	var news []string
	if check.earlier != nil {
		news = report.NewlyRemoved(in, res, check.earlier, check.earlierName)
	}
	if res.Removed.Cmp(*check.limit) <= 0 {
		if len(news) > 0 {
			con.Notice(strings.Join(news, "\n"))
		}
		return failure
	}

	excess := excessError(strings.Join(append([]string{report.Excess(res, *check.limit)}, news...), "\n"))
	if failure != nil {
		con.Complain(excess)
		return failure
	}
	return excess
}
