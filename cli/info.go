package cli

import (
	"cmp"
	"errors"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/models/format"
)

func infoCommand() *cli.Command {
	return &cli.Command{
		Name:      "info",
		Usage:     "show how a file is understood",
		UsageText: "lop info FILE [flags]",
		Description: `Shows the format and layout that were found, the items, the structure of the
majority graph, and other ways to read the file.

Example:
  lop info table.csv --range B2:AY51`,
		Flags:  append([]cli.Flag{outputs.JSONFlag()}, inputs.ReadingFlags()...),
		Action: info,
	}
}

func info(c *cli.Context) error {
	path, pathErr := cmdline.Operand(c, "file")
	reader, readerErr := inputs.NewReader(c, cmdline.NewConsole(c))
	if err := cmp.Or(pathErr, readerErr); err != nil {
		return err
	}
	var reading []report.Choice
	reader.Options.Detail = func(topic, choice string) { reading = append(reading, report.Choice{Topic: topic, Choice: choice}) }
	var example *format.Example
	var others []format.Reading
	reader.Options.Example = func(e format.Example) { example = &e }
	reader.Options.OtherReadings = func(readings []format.Reading) { others = readings }
	in, err := reader.Read(c.Context, path)
	if errors.As(err, new(cmdline.InputError)) && c.Bool("json") {
		return errors.Join(err, outputs.ToStdout(func(w io.Writer) error { return report.JSON(w, report.Refuse(err)) }))
	}
	if err != nil {
		return err
	}
	facts := report.Describe(in, reading, example, others)
	return outputs.ToStdout(func(w io.Writer) error {
		if c.Bool("json") {
			return report.JSON(w, facts)
		}
		return report.InfoText(w, facts)
	})
}
