package solvecmd

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/cli/internal/resultpage"
	"github.com/lop/lop/internal/base/atomicfile"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// An outcome is all that solve can save with -o.
type outcome struct {
	in      *models.Instance
	source  inputs.Source
	res     *lop.Result
	remarks []string // for a person, beside the verdict
	check   removalCheck
	interim bool // whether the run is still under way
}

// resultSaver checks -o, and returns the function that does what it asks.
func resultSaver(c *cli.Context, input string) (func(outcome) error, error) {
	if !c.IsSet("o") {
		return func(outcome) error { return nil }, nil
	}
	path := c.String("o")
	write, err := outputs.ByExtension("o", path, map[string]func(io.Writer, outcome) error{
		".json":       func(w io.Writer, o outcome) error { return report.JSON(w, o.res) },
		".csv":        func(w io.Writer, o outcome) error { return report.ResultCSV(w, o.res) },
		".txt":        func(w io.Writer, o outcome) error { return format.WriteOrderText(w, o.in, o.res.Indices) },
		pageExtension: func(w io.Writer, o outcome) error { return resultpage.Write(w, o.page(c)) },
	})
	if err != nil {
		return nil, err
	}
	spared := []string{input, c.String("constraints")}
	if savesPage(c) { // No order can be read back from a page.
		spared = append(spared, c.String("start"), c.String("near"))
	}
	return func(o outcome) error {
		return atomicfile.Write(path, func(w io.Writer) error { return write(w, o) })
	}, outputs.CheckOutput("o", path, spared...)
}

const pageExtension = ".html"

func savesPage(c *cli.Context) bool {
	return strings.EqualFold(filepath.Ext(c.String("o")), pageExtension)
}

func (o outcome) page(c *cli.Context) resultpage.Page {
	removal, _ := o.check.judge(o.in, o.res)
	return resultpage.Page{
		Removal:  removal,
		Instance: o.in, Source: o.source, Result: o.res, Interim: o.interim,
		Findings:   report.Findings(o.res, o.in, o.remarks...),
		Repetition: resultpage.Repeat(c, o.res),
		Version:    c.App.Version,
	}
}
