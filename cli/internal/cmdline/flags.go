package cmdline

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/console"
)

func TextFlag(name, usage, byDefault string, aliases ...string) cli.Flag {
	return &cli.StringFlag{Name: name, Aliases: aliases, Usage: usage, DefaultText: byDefault}
}

func SwitchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// ListFlag may be given again and again.
func ListFlag(name, usage string) cli.Flag {
	return &cli.StringSliceFlag{Name: name, Usage: usage, KeepSpace: true}
}

func TakesValue(flag cli.Flag) bool {
	_, isSwitch := flag.(*cli.BoolFlag)
	return !isSwitch
}

// Given reports whether a flag is in force. A switch can be set to false.
func Given(c *cli.Context, name string) bool {
	on, isSwitch := c.Value(name).(bool)
	return c.IsSet(name) && (on || !isSwitch)
}

// Values are the texts given for a [TextFlag] or a [ListFlag].
func Values(c *cli.Context, name string) []string {
	if !c.IsSet(name) {
		return nil
	}
	if text, isSingle := c.Value(name).(string); isSingle {
		return []string{text}
	}
	return c.StringSlice(name)
}

// Requires is an error if a flag is given without the other.
func Requires(c *cli.Context, flag, other string) error {
	if Given(c, flag) && !Given(c, other) {
		return BadInput("%s needs %s", Dashed(flag), Dashed(other))
	}
	return nil
}

// Exclusive is an error if both flags are given.
func Exclusive(c *cli.Context, flag, other string) error {
	if Given(c, flag) && Given(c, other) {
		return BadInput("%s and %s cannot go together", Dashed(flag), Dashed(other))
	}
	return nil
}

// FlagValue parses a flag's text into *value, which it leaves alone if the flag
// was not given.
func FlagValue[T any](c *cli.Context, name string, value *T, parse func(string) (T, error)) error {
	if !c.IsSet(name) {
		return nil
	}
	parsed, err := parse(c.String(name))
	if err != nil {
		return BadInput("%s %q: %w", Dashed(name), c.String(name), err)
	}
	*value = parsed
	return nil
}

func QuietFlag() cli.Flag { return SwitchFlag("quiet", "show no progress and no notices") }

func NewConsole(c *cli.Context) *console.Console { return &console.Console{Quiet: c.Bool("quiet")} }

// FlagsGiven spells out the flags of this command line, but for some.
func FlagsGiven(c *cli.Context, except []cli.Flag) (args []string) {
	for _, flag := range c.Command.Flags {
		name := flag.Names()[0]
		if !c.IsSet(name) || slices.ContainsFunc(except, func(other cli.Flag) bool { return other.Names()[0] == name }) {
			continue
		}
		values := []string{c.String(name)}
		_, isList := flag.(*cli.StringSliceFlag)
		if isList {
			values = c.StringSlice(name)
		}
		for _, value := range values {
			args = append(args, Dashed(name)+"="+value)
		}
	}
	return args
}
