package cli

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/outputs"
)

func manCommand() *cli.Command {
	return &cli.Command{
		Name:        "man",
		Usage:       "print the manual page",
		UsageText:   "lop man",
		Description: "Example:\n  lop man | man -l -",
		Action: func(c *cli.Context) error {
			if c.NArg() > 0 {
				return cmdline.BadInput("man takes no arguments")
			}
			return outputs.PrintText(manPage(c.App))
		},
	}
}

const manEnding = `.SH EXIT STATUS
.TP
.B 0
There is a result, proved or not.
.TP
.B 1
Something failed: HiGHS is missing, the output cannot be written, or a study lacks runs.
.TP
.B 2
An argument or an input file is wrong.
.TP
.B 3
The order removes more than \-\-max\-removed allows.
.TP
.B 130
Ctrl-C or SIGTERM ended the work. The best result so far was still printed and saved.
.SH ENVIRONMENT
.TP
.B LOP_HIGHS_LIB
The HiGHS library to load. Otherwise lop looks beside itself, in the user's data folder and in the system's folders.
`

var roff = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "~", `\(ti`, "³", `\(S3`).Replace

// manPage is made from the commands' own help. The library's page has no examples.
func manPage(app *cli.App) string {
	var page strings.Builder
	describe := func(description string) {
		for paragraph := range strings.SplitSeq(description, "\n\n") {
			if strings.HasPrefix(paragraph, "Example") {
				fmt.Fprintf(&page, ".PP\n.EX\n%s\n.EE\n", roff(paragraph))
			} else {
				fmt.Fprintf(&page, ".PP\n%s\n", roff(paragraph))
			}
		}
	}
	fmt.Fprintf(&page, ".TH LOP 1 \"\" \"lop %s\"\n.nh\n.ad l\n.SH NAME\nlop \\- %s\n.SH SYNOPSIS\n.B %s\n.SH DESCRIPTION\n", app.Version, app.Usage, app.UsageText)
	describe(app.Description)
	page.WriteString(".SH COMMANDS\n")
	for _, command := range commands() {
		fmt.Fprintf(&page, ".SS %s\n%s%s.\n", roff(command.UsageText), strings.ToUpper(command.Usage[:1]), roff(command.Usage[1:]))
		describe(command.Description)
		for _, flag := range command.VisibleFlags() {
			names, usage, _ := strings.Cut(flag.String(), "\t")
			fmt.Fprintf(&page, ".TP\n.B %s\n\\&%s\n", roff(names), roff(usage))
		}
	}
	return page.String() + manEnding
}
