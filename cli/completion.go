package cli

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/complete"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/internal/base/textual"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a script that completes commands and flags",
		UsageText: "lop completion bash|zsh|fish",
		Description: `Examples:
  source <(lop completion bash)
  lop completion fish > ~/.config/fish/completions/lop.fish`,
		Action: completion,
	}
}

func completion(c *cli.Context) error {
	shell, err := cmdline.Operand(c, "shell")
	if err != nil {
		return err
	}
	var script string
	switch shell {
	case "bash":
		script = complete.Bash(grammar(c.App))
	case "zsh":
		script = complete.Zsh(grammar(c.App))
	case "fish":
		script = complete.Fish(grammar(c.App))
	default:
		return cmdline.NotAmong("shell", shell, cmdline.Shells)
	}
	return outputs.PrintText(script)
}

// grammar reads what may be typed off the commands' own help.
func grammar(app *cli.App) complete.Program {
	program := complete.Program{Flags: completedFlags(app.Flags)}
	var names []string
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	for _, command := range app.Commands {
		operands := complete.Value{Words: cmdline.Choices()[command.Name], Files: strings.Contains(command.UsageText, " FILE")}
		if command.Name == "help" {
			operands.Words = names
		}
		flags := command.VisibleFlags()
		if !slices.Contains(flags, cli.HelpFlag) {
			flags = append(slices.Clip(flags), cli.HelpFlag)
		}
		program.Commands = append(program.Commands,
			complete.Command{Name: command.Name, Usage: command.Usage, Flags: completedFlags(flags), Operands: operands})
	}
	return program
}

// placeholder matches the name that a flag's usage gives to its value.
var placeholder = textual.LazyRegexp("`[^`]*`")

func completedFlags(flags []cli.Flag) (completed []complete.Flag) {
	for _, flag := range flags {
		usage := flag.(cli.DocGenerationFlag).GetUsage()
		var value *complete.Value
		if cmdline.TakesValue(flag) {
			kind := strings.Trim(placeholder().FindString(usage), "`")
			value = &complete.Value{
				Words:   cmdline.Choices()[cmdline.Dashed(flag.Names()[0])],
				List:    kind == "LIST",
				Files:   kind == "FILE" || kind == "OUTPUT",
				Folders: kind == "FOLDER",
			}
		}
		for _, name := range flag.Names() {
			completed = append(completed, complete.Flag{Name: cmdline.Dashed(name), Usage: strings.ReplaceAll(usage, "`", ""), Value: value})
		}
	}
	return completed
}
