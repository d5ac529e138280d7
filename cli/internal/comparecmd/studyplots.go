package comparecmd

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/lop/lop/cli/internal/cmdline"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/study"
	"github.com/lop/lop/cli/internal/studyreport"
	"github.com/lop/lop/internal/base/atomicfile"
	"github.com/lop/lop/internal/base/chart"
)

func studyPlotFlag() cli.Flag {
	return cmdline.TextFlag("plot", "save each figure of the page under a name made from `FILE` (.svg or .png): fig.svg gives fig-ranks.svg and so on", "")
}

// picturePath is where --plot puts the picture of some name.
func picturePath(plot, name string) string {
	ending := filepath.Ext(plot)
	return strings.TrimSuffix(plot, ending) + "-" + name + ending
}

// isPicture reports whether --plot could have written a file.
func isPicture(plot, path string) bool {
	ending := filepath.Ext(plot)
	name := strings.TrimPrefix(strings.TrimSuffix(filepath.Base(path), ending), strings.TrimSuffix(filepath.Base(plot), ending)+"-")
	return plot != "" && studyreport.PictureName().MatchString(name) && outputs.SamePath(path, picturePath(plot, name))
}

// pictureSaver checks --plot, and returns the function that does what it asks.
func pictureSaver(c *cli.Context, plan *study.Plan) (func(studyreport.Study) error, error) {
	if !c.IsSet("plot") {
		return func(studyreport.Study) error { return nil }, nil
	}
	plot := c.String("plot")
	format, err := outputs.ByExtension("plot", plot, map[string]chart.Format{".svg": chart.SVG, ".png": chart.PNG})
	if err != nil {
		return nil, err
	}
	for _, file := range plan.Files {
		if isPicture(plot, file) {
			return nil, cmdline.BadInput("--plot %q could overwrite the input %s", plot, file)
		}
	}
	save := func(s studyreport.Study) error {
		pictures := studyreport.Pictures(s)
		if len(pictures) == 0 {
			cmdline.NewConsole(c).Notice("--plot has nothing to draw, since no instance has a deviation")
		}
		for _, picture := range pictures {
			if err := atomicfile.Write(picturePath(plot, picture.Name), func(w io.Writer) error { return picture.Write(w, format) }); err != nil {
				return err
			}
		}
		return nil
	}
	if plan.Store != nil && outputs.SamePath(filepath.Dir(plot), plan.Store.Folder) {
		return save, nil // that folder is made, and tried, before the first run
	}
	return save, atomicfile.Check(picturePath(plot, "ranks"))
}
