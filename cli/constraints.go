package cli

import (
	"errors"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

func constraintFlags() []cli.Flag {
	return []cli.Flag{
		listFlag("before", "the first of the labels `A,B` must precede the second; may be repeated"),
		textFlag("constraints", "read such pairs from `FILE`, one a line", ""),
	}
}

func readConstraints(c *cli.Context, con *console.Console, in *models.Instance) (all []models.Constraint, err error) {
	if c.IsSet("constraints") {
		all, err = readInput(c.Context, func() ([]models.Constraint, error) {
			if c.String("constraints") == standardStream {
				return format.ReadConstraints(os.Stdin, "stdin", in)
			}
			return format.ReadConstraintsFile(c.String("constraints"), in)
		})
		if err != nil {
			return nil, err
		}
		if len(all) == 0 {
			con.Notice(c.String("constraints") + " holds no constraints")
		}
	}
	for _, text := range c.StringSlice("before") {
		constraint, err := format.ParseConstraint(text, in)
		if err != nil {
			return nil, badInput("--before %q: %w", text, err)
		}
		all = append(all, constraint)
	}
	return all, nil
}

// blameInput makes bad input of an error that the constraints caused, or the file's size.
func blameInput(c *cli.Context, err error) error {
	if _, tooLarge := errors.AsType[*models.MemoryError](err); tooLarge {
		return badInput("%s: %w", c.Args().First(), err)
	}
	if wrong, ok := errors.AsType[*lop.OptionError](err); ok {
		return badInput("%s", wrong.Reason)
	}
	if _, cyclic := errors.AsType[*models.CycleError](err); !cyclic {
		return err
	}
	if c.IsSet("constraints") {
		return badInput("%s: %w", c.String("constraints"), err)
	}
	return badInput("--before: %w", err)
}
