// Package cli is the lop command. Only it and the packages under it print, and it
// alone picks an exit status.
package cli

import (
	"context"
	"errors"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/comparecmd"
	"github.com/lop/lop/cli/internal/console"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/pipe"
	"github.com/lop/lop/cli/internal/process"
	"github.com/lop/lop/cli/internal/program"
	"github.com/lop/lop/cli/internal/solvecmd"
)

// The exit statuses other than 0.
const (
	exitFailure     = 1
	exitBadInput    = 2
	exitExcess      = 3
	exitInterrupted = 130
)

// Main is [Run] on the process's arguments and signals. It does not return.
func Main() {
	process.PutOffCollecting()
	program.AdoptOrphans()
	os.Exit(Run(pipe.Listen(process.WatchSignals(exitInterrupted)), os.Args))
}

// Run carries out a command line, whose first word is the program's name, on the
// standard streams, and returns the exit status. Cancelling ctx is like Ctrl-C.
// Output to a pipe that its reader has closed fails without a message.
func Run(ctx context.Context, args []string) int {
	err := run(ctx, args)
	news := outputs.WithoutClosedPipes(err)
	if news != nil && !pipe.Ask(os.Stderr, news) {
		new(console.Console).Complain(news)
	}
	return exitStatus(err)
}

func run(ctx context.Context, args []string) error {
	app := newApp(args[min(1, len(args)):])
	args, err := cmdline.FlagsFirst(app, args)
	if err != nil {
		return err
	}
	if len(args) == 0 {
		args = []string{app.Name}
	}
	var help strings.Builder // the parser would drop an error in writing it
	app.Writer = &help
	if err := app.RunContext(ctx, args); err != nil || help.Len() == 0 {
		return err
	}
	return outputs.PrintText(help.String())
}

func exitStatus(err error) int {
	switch {
	case err == nil:
		return 0
	case errors.Is(err, process.ErrInterrupted):
		return exitInterrupted
	case errors.As(err, new(cmdline.InputError)):
		return exitBadInput
	case errors.As(err, new(solvecmd.ExcessError)):
		return exitExcess
	}
	return exitFailure
}

// commands are given the arguments as typed, which a study's report records.
func commands(typed ...string) []*cli.Command {
	return []*cli.Command{
		solvecmd.Command(), diffCommand(), evalCommand(), verifyCommand(), uncrossCommand(), comparecmd.Command(typed), infoCommand(), exportCommand(),
		generateCommand(), versionCommand(), completionCommand(), manCommand(),
	}
}

func newApp(typed []string) *cli.App {
	app := &cli.App{
		Name:        "lop",
		Usage:       "solve the linear ordering problem",
		UsageText:   "lop COMMAND [flags] [arguments]",
		Description: "Ranks items so that the ranking agrees with as much pairwise weight as possible.\n\nExample:\n  lop generate io -n 50 | lop solve -",
		Version:     buildVersion(),
		Commands:    commands(typed...),
		Action: func(c *cli.Context) error {
			c.App.Writer = os.Stderr
			return errors.Join(cli.ShowAppHelp(c), cmdline.BadInput("name a command"))
		},
		DisableSliceFlagSeparator: true,
		OnUsageError:              onUsageError,
		ExitErrHandler:            func(*cli.Context, error) {}, // Main alone exits
	}
	for _, command := range app.Commands {
		command.Before = inputs.CheckPaths
		command.OnUsageError = onUsageError
		command.HideHelpCommand = true // a file may be called "help"
	}
	app.Setup()
	return app
}

func onUsageError(_ *cli.Context, err error, _ bool) error { return cmdline.InputError{Err: err} }
