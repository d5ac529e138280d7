// Package resultpage writes a result as one web page, for others to check.
package resultpage

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/cli/internal/inputs"
	"github.com/lop/lop/cli/internal/outputs"
	"github.com/lop/lop/cli/internal/pagestyle"
	"github.com/lop/lop/cli/internal/report"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/picture"
)

//go:embed page.html
var layout string

// A Page is a result with all that led to it. Its exported methods are for page.html.
type Page struct {
	Instance *models.Instance
	Source   inputs.Source
	Result   *lop.Result
	// Findings are the verdict and the lines below it, as the text has them.
	Findings []string
	// Removal is what --max-removed has to tell, if anything.
	Removal string
	// Interim says that the run is still under way. Pictures would slow it, so there are none.
	Interim bool
	Repetition
	Version string
}

// Write writes a page that needs no other file and runs no script.
func Write(w io.Writer, p Page) error {
	parsed, err := pagestyle.Parse(layout)
	if err != nil {
		return err
	}
	return parsed.Execute(w, p)
}

func (p Page) ReadingFlags() string { return textual.ShellJoin(p.Result.Input.Flags...) }

// ReadingNotices leave out the file's path, with which each begins.
func (p Page) ReadingNotices() []string {
	var notices []string
	for _, notice := range p.Source.Notices {
		notices = append(notices, strings.TrimPrefix(notice, p.Path+": "))
	}
	return printable(notices)
}

func (p Page) FromStdin() bool { return p.Path == outputs.StandardStream }

func (p Page) RunNotices() []string {
	notices := slices.Clone(p.Result.Notices)
	if p.Instance.IsRanking() && !p.Interim {
		notices = append(notices, report.Doubts(p.Result)...)
	}
	if p.Removal != "" {
		notices = append(notices, p.Removal)
	}
	return printable(notices)
}

// Transposed reports whether the order runs against the direction of the file's arcs.
func (p Page) Transposed() bool {
	return p.Result.Input != nil && slices.Contains(p.Result.Input.Flags, "--transpose")
}

// printable keeps the line ends within each notice.
func printable(notices []string) (safe []string) {
	for _, notice := range notices {
		lines := strings.Split(notice, "\n")
		for i, line := range lines {
			lines[i] = textual.Printable(line)
		}
		safe = append(safe, "Note: "+strings.Join(lines, "\n"))
	}
	return safe
}

func (p Page) Threads() string { return textual.Count(p.Result.Threads, "thread") }

// Caveat says in what another run may differ.
func (p Page) Caveat() string {
	res := p.Result
	switch {
	case res.Status == lop.Optimal && res.Unique != nil && *res.Unique:
		return ""
	case res.Status == lop.Optimal:
		return "Every run that ends with a proof finds this value. Where several orders have it, a run may take another of them."
	case res.Stop == lop.StopTimeLimit || res.Stop == lop.StopInterrupted:
		return "This run was stopped by the clock or by a signal, so another may find a different order and bound. With --work-limit, a run repeats exactly."
	}
	return ""
}

func (p Page) RanksPicture() (template.HTML, error) {
	if p.Interim || !report.HasRanksToDraw(p.Result, p.Instance) {
		return "", nil
	}
	return inline(func(w io.Writer) error { return picture.WriteRanksSVG(w, p.Result) })
}

func (p Page) MatrixPicture() (template.HTML, error) {
	if p.Interim {
		return "", nil
	}
	return inline(func(w io.Writer) error { return picture.WriteSVG(w, p.Instance, p.Result.Indices) })
}

// inline draws an SVG, and drops what only a file begins with.
func inline(draw func(io.Writer) error) (template.HTML, error) {
	var file strings.Builder
	if err := draw(&file); err != nil {
		return "", err
	}
	_, rest, _ := strings.Cut(file.String(), "<svg")
	return template.HTML("<svg" + rest), nil // The SVG writer escapes its text.
}
