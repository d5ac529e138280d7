package inputs

import (
	"errors"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/pipe"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func ConstraintFlags() []cli.Flag {
	return []cli.Flag{
		cmdline.ListFlag("before", "the first of the labels `A,B` must precede the second; may be repeated"),
		cmdline.TextFlag("constraints", "read such pairs from `FILE`, one a line", ""),
	}
}

func ReadConstraints(c *cli.Context, con *console.Console, in *models.Instance) (all []models.Constraint, err error) {
	if c.IsSet("constraints") {
		all, err = ReadInput(c.Context, func() ([]models.Constraint, error) {
			if c.String("constraints") == outputs.StandardStream {
				return format.ReadConstraints(os.Stdin, "stdin", in)
			}
			return pipe.ReadConstraintsFile(c.String("constraints"), in)
		})
		if err != nil {
			return nil, err
		}
		if len(all) == 0 {
			con.Notice(FileName(c.String("constraints")) + " holds no constraints")
		}
	}
	for _, text := range c.StringSlice("before") {
		constraint, err := format.ParseConstraint(text, in)
		if err != nil {
			return nil, cmdline.BadInput("--before %q: %w", text, err)
		}
		all = append(all, constraint)
	}
	return all, nil
}

// BlameInput makes bad input of an error that the constraints caused, or the file's size.
func BlameInput(c *cli.Context, err error) error {
	_, tooLarge := errors.AsType[*models.MemoryError](err)
	if tooLarge {
		return cmdline.BadInput("%s: %w", FileName(c.Args().First()), err)
	}
	if wrong, ok := errors.AsType[*lop.OptionError](err); ok && wrong.Option == "resample" {
		return cmdline.BadInput("%s: %s", FileName(c.Args().First()), wrong.Reason)
	} else if ok {
		return cmdline.BadInput("%s", wrong.Reason)
	}
	_, cyclic := errors.AsType[*models.CycleError](err)
	if !cyclic {
		return err
	}
	if c.IsSet("constraints") {
		return cmdline.BadInput("%s: %w", FileName(c.String("constraints")), err)
	}
	return cmdline.BadInput("--before: %w", err)
}
