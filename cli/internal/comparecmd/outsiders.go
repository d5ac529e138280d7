package comparecmd

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/program"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format"
)

// outsiderFlags let methods from elsewhere into a study.
func outsiderFlags() []cli.Flag {
	return []cli.Flag{
		cmdline.ListFlag("program", "also run `NAME=COMMAND`, which prints orders; it may use {instance}, {arcs}, {n}, {seed} and {seconds}; may be repeated"),
		cmdline.ListFlag("import", "add the runs in `FILE`, with the columns instance, method and value, and perhaps seed and seconds; may be repeated"),
	}
}

// A namedProgram is one --program.
type namedProgram struct {
	name    string
	command *program.Command
}

type programs []namedProgram

func readPrograms(c *cli.Context, opt lop.Options) (all programs, err error) {
	for _, text := range c.StringSlice("program") {
		name, commandText, named := strings.Cut(text, "=")
		name = strings.TrimSpace(name)
		switch {
		case !named || name == "" || strings.ContainsAny(name, "{}") || name != textual.Printable(name):
			return nil, cmdline.BadInput("--program %q: need NAME=COMMAND, as in 'ils=./ils {instance} {seed} {seconds}'", text)
		case slices.Contains(cmdline.Choices()["--methods"], name):
			return nil, cmdline.BadInput("--program %s: lop has a method of that name, so choose another", name)
		case slices.ContainsFunc(all, func(other namedProgram) bool { return other.name == name }):
			return nil, cmdline.BadInput("--program names %s twice", name)
		case opt.TimeLimit <= 0:
			return nil, cmdline.BadInput("--program needs --time-limit")
		}
		command, err := program.Parse(commandText)
		if err != nil {
			return nil, cmdline.BadInput("--program %s: %w", name, err)
		}
		all = append(all, namedProgram{name, command})
	}
	return all, nil
}

// find returns the command behind a name in --methods, or nil.
func (all programs) find(name string) *program.Command {
	for _, wanted := range []string{name, strings.TrimSuffix(name, study.WindowsSuffix)} {
		for _, p := range all {
			if p.name == wanted {
				return p.command
			}
		}
	}
	return nil
}

// join adds the programs that --methods did not list.
func (all programs) join(listed []study.Contender, opt lop.Options, sizes []int) ([]study.Contender, error) {
	for _, p := range all {
		// A leaf size or a mode can give another method this name, as in rborda/40.
		isNamesake := func(c study.Contender) bool { return c.Name == p.name && c.Program != p.command }
		if slices.ContainsFunc(listed, isNamesake) {
			return nil, cmdline.BadInput("--program %s: this study has another method of that name, so choose another", p.name)
		}
		if !hasMethod(listed, p.name) {
			listed = append(listed, study.ProgramContenders(p.name, p.command, opt, sizes)...)
		}
	}
	return listed, nil
}

func hasMethod(contenders []study.Contender, name string) bool {
	return slices.ContainsFunc(contenders, func(c study.Contender) bool { return c.Method == name || c.Name == name })
}

// readImports adds the tables of --import to a plan that has its files and contenders.
func readImports(c *cli.Context, plan *study.Plan, opt format.Options) error {
	for _, path := range c.StringSlice("import") {
		rows, err := inputs.ReadInput(c.Context, func() ([]format.ReportedRun, error) { return format.ReadRunsFile(path, opt) })
		if err != nil {
			return err
		}
		others, err := plan.Imports.Add(path, rows, plan.Files)
		if err != nil {
			return cmdline.InputError{Err: err}
		}
		if others > 0 {
			plan.Observer.Notice(fmt.Sprintf("%s: %d of %d rows are about instances that are not in this study", path, others, len(rows)))
		}
	}
	for _, imported := range plan.Imports.Contenders {
		if hasMethod(plan.Contenders, imported.Name) {
			return cmdline.BadInput("%s: this study runs %s itself, so give the imported method another name", imported.ImportedFrom, imported.Name)
		}
	}
	return nil
}
