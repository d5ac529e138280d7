package cmdline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// FlagsFirst checks the names in a command line and moves its flags ahead of its
// operands, because the parser reads no flag after the first operand.
func FlagsFirst(app *cli.App, args []string) ([]string, error) {
	if len(args) < 2 {
		return args, nil
	}
	if isFlag(args[1]) {
		if _, err := findFlag(app.Flags, args[1]); err != nil {
			return nil, BadInput("unknown flag %s before the command; see lop --help", args[1])
		}
		return args[:2], nil
	}
	command, err := findCommand(app, args[1])
	if err != nil {
		return nil, err
	}
	if command.Name == "help" && len(args) > 2 {
		_, err := findCommand(app, args[2])
		return args, err
	}
	flags, operands, err := splitArgs(command, args[2:])
	if err != nil {
		return nil, err
	}
	return slices.Concat(args[:2], flags, []string{"--"}, operands), nil
}

// fileFlags may not be repeated, since the parser would silently keep the last. It does so for
// --certificate, which scripts may count on.
var fileFlags = []string{"o", "start", "near", "constraints", "removed", "plot", "checkpoint", "best-known", "results"}

func splitArgs(command *cli.Command, args []string) (flags, operands []string, err error) {
	known := append(slices.Clip(command.Flags), cli.HelpFlag)
	var named []string
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			return flags, append(operands, args[i+1:]...), nil
		}
		if !isFlag(arg) {
			operands = append(operands, arg)
			continue
		}
		flag, err := findFlag(known, arg)
		if err != nil {
			return nil, nil, err
		}
		if flag == cli.HelpFlag {
			return []string{arg}, nil, nil
		}
		name := flag.Names()[0]
		if slices.Contains(named, name) {
			return nil, nil, BadInput("%s is given twice, but takes one file", Dashed(name))
		} else if slices.Contains(fileFlags, name) {
			named = append(named, name)
		}
		flags = append(flags, arg)
		if !TakesValue(flag) || strings.Contains(arg, "=") {
			continue
		}
		i++
		if i == len(args) || strings.HasPrefix(args[i], "--") && flag.Names()[0] != "sbatch" {
			return nil, nil, BadInput("%s needs a value", arg)
		}
		flags = append(flags, args[i])
	}
	return flags, operands, nil
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

func findFlag(flags []cli.Flag, arg string) (cli.Flag, error) {
	typed, _, _ := strings.Cut(arg, "=")
	name := strings.TrimPrefix(typed[1:], "-")
	var spellings []string
	for _, flag := range flags {
		if slices.Contains(flag.Names(), name) {
			return flag, nil
		}
		spellings = append(spellings, Dashed(flag.Names()[0]))
	}
	return nil, BadInput("unknown flag %s%s", typed, Suggest("--"+name, spellings))
}

func Dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

func findCommand(app *cli.App, name string) (*cli.Command, error) {
	var names []string
	for _, command := range app.Commands {
		if command.HasName(name) {
			return command, nil
		}
		names = append(names, command.Name)
	}
	return nil, NotAmong("command", name, names)
}

// Operand is the one operand of a command; what names it in errors.
func Operand(c *cli.Context, what string) (string, error) {
	if c.NArg() != 1 {
		return "", BadInput("%s takes one %s, but got %d; see lop %[1]s --help", c.Command.Name, what, c.NArg())
	}
	return c.Args().First(), nil
}

// NotAmong is the error for a word that is none of the choices.
func NotAmong(what, word string, choices []string) error {
	return BadInput("unknown %s %q: choose from %s%s", what, word, strings.Join(choices, ", "), Suggest(word, choices))
}

// Suggest ends a message with the choice that word most likely meant, if any is close.
func Suggest(word string, choices []string) string {
	const maxEdits = 2
	word = strings.ToLower(word)
	best, fewest := "", maxEdits+1
	for _, choice := range choices {
		edits := smetrics.WagnerFischer(word, choice, 1, 1, 1)
		if len(word) > maxEdits && strings.HasPrefix(choice, word) {
			edits = min(edits, 1)
		}
		if edits < fewest && edits < len(strings.TrimLeft(choice, "-")) {
			best, fewest = choice, edits
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %s?", best)
}
