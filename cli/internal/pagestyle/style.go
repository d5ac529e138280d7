// Package pagestyle holds what the page of a result and that of a study have in common.
package pagestyle

import (
	_ "embed"
	"html/template"
	"strings"

	"github.com/lop/lop/internal/base/textual"
)

//go:embed style.html
var style string

// Parse reads the layout of a page. That may use the template "style", in its head, and the
// functions text, which is [textual.Printable], and join.
func Parse(layout string) (*template.Template, error) {
	return template.New("page").Funcs(template.FuncMap{"text": textual.Printable, "join": strings.Join}).Parse(style + layout)
}
