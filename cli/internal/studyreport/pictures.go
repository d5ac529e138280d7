package studyreport

import (
	"fmt"
	"html/template"

	"github.com/lop/lop/internal/base/chart"
	"github.com/lop/lop/internal/base/textual"
)

// A section is a kind of figure, and how to read it.
type section struct {
	name           string // for files
	Title, Reading string
	figures        []chart.Figure
}

// sections has every figure of a study: the mean ranks, and then those of each view.
func (s Study) sections() []section {
	views := s.views()
	var all []section
	if len(views) > 0 {
		all = s.rankSections(views[0].tests)
	}
	for _, v := range views {
		all = append(all, v.sections(v.caption(len(views)))...)
	}
	return all
}

// Figures draws a section for the page.
func (s section) Figures() (elements []template.HTML, err error) {
	for _, figure := range s.figures {
		svg, err := chart.Inline(figure)
		if err != nil {
			return nil, fmt.Errorf("drawing %q: %w", s.Title, err)
		}
		elements = append(elements, template.HTML(svg)) // the SVG writer escapes its text
	}
	return elements, nil
}

// A Picture is a figure of the page, with a name that no other has.
type Picture struct {
	Name string
	chart.Figure
}

// PictureName matches every name that a picture can have.
var PictureName = textual.LazyRegexp(`^(graphs-)?(ranks|instances|leaves|quality|gap|target|profile)(-\d+)?$`)

// Pictures lists the figures of a study. Several of one kind are numbered from 1.
func Pictures(s Study) (pictures []Picture) {
	for _, section := range s.sections() {
		for i, figure := range section.figures {
			name := section.name
			if len(section.figures) > 1 {
				name = fmt.Sprintf("%s-%d", name, i+1)
			}
			pictures = append(pictures, Picture{name, figure})
		}
	}
	return pictures
}
