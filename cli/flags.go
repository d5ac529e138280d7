package cli

import (
	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/console"
)

func textFlag(name, usage, byDefault string, aliases ...string) cli.Flag {
	return &cli.StringFlag{Name: name, Aliases: aliases, Usage: usage, DefaultText: byDefault}
}

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// listFlag may be given again and again.
func listFlag(name, usage string) cli.Flag {
	return &cli.StringSliceFlag{Name: name, Usage: usage, KeepSpace: true}
}

func takesValue(flag cli.Flag) bool {
	_, isSwitch := flag.(*cli.BoolFlag)
	return !isSwitch
}

// given reports whether a flag is in force. A switch can be set to false.
func given(c *cli.Context, name string) bool {
	on, isSwitch := c.Value(name).(bool)
	return c.IsSet(name) && (on || !isSwitch)
}

// requires is an error if a flag is given without the other.
func requires(c *cli.Context, flag, other string) error {
	if given(c, flag) && !given(c, other) {
		return badInput("%s needs %s", dashed(flag), dashed(other))
	}
	return nil
}

// exclusive is an error if both flags are given.
func exclusive(c *cli.Context, flag, other string) error {
	if given(c, flag) && given(c, other) {
		return badInput("%s and %s cannot go together", dashed(flag), dashed(other))
	}
	return nil
}

// flagValue parses a flag's text into *value, which it leaves alone if the flag
// was not given.
func flagValue[T any](c *cli.Context, name string, value *T, parse func(string) (T, error)) error {
	if !c.IsSet(name) {
		return nil
	}
	parsed, err := parse(c.String(name))
	if err != nil {
		return badInput("%s %q: %w", dashed(name), c.String(name), err)
	}
	*value = parsed
	return nil
}

func quietFlag() cli.Flag { return switchFlag("quiet", "show no progress and no notices") }

func newConsole(c *cli.Context) *console.Console { return &console.Console{Quiet: c.Bool("quiet")} }
