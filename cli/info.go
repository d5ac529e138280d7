package cli

import (
	"cmp"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/internal/report"
)

func infoCommand() *cli.Command {
	return &cli.Command{
		Name:      "info",
		Usage:     "show how a file is understood",
		UsageText: "lop info FILE [flags]",
		Description: `Shows the format and layout that were found, the items, and the structure of the
majority graph.

Example:
  lop info table.csv --range B2:AY51`,
		Flags:  append([]cli.Flag{jsonFlag()}, readingFlags()...),
		Action: info,
	}
}

func info(c *cli.Context) error {
	path, pathErr := operand(c, "file")
	reader, readerErr := newReader(c, newConsole(c))
	if err := cmp.Or(pathErr, readerErr); err != nil {
		return err
	}
	var reading []report.Choice
	reader.options.Detail = func(topic, choice string) { reading = append(reading, report.Choice{Topic: topic, Choice: choice}) }
	in, err := reader.read(c.Context, path)
	if err != nil {
		return err
	}
	facts := report.Describe(in, reading)
	return toStdout(func(w io.Writer) error {
		if c.Bool("json") {
			return report.JSON(w, facts)
		}
		return report.InfoText(w, facts)
	})
}
