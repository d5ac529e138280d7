package format

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
)

// WriteOrderText writes one label a line, best first. A label that would not
// read back as it stands, such as one with a line end or with blanks around it,
// is written as a Go string in double quotes.
func WriteOrderText(w io.Writer, in *models.Instance, order models.Order) error {
	if err := order.Check(in.N()); err != nil {
		return err
	}
	var text []byte
	for _, label := range in.Labels(order) {
		if needsQuotes(label) {
			label = strconv.Quote(label)
		}
		text = append(append(text, label...), '\n')
	}
	_, err := w.Write(text)
	return err
}

func needsQuotes(label string) bool {
	return label == "" || label != strings.TrimSpace(label) ||
		label[0] == '"' || label[0] == '{' || csvHeader().MatchString(label) ||
		!utf8.ValidString(label) || strings.ContainsFunc(label, func(r rune) bool { return !strconv.IsGraphic(r) })
}

func readOrderText(r *roll, text string) {
	for i, line := range strings.Split(text, "\n") {
		trimmed := strings.TrimSpace(line)
		if trimmed == "" {
			continue
		}
		spellings := []string{line, trimmed}
		if label, err := strconv.Unquote(trimmed); err == nil && trimmed[0] == '"' {
			spellings = []string{label, line, trimmed}
		}
		r.call(input.Place{Line: i + 1}, spellings...)
	}
}

// readOrderNumbers reads items that have no labels: numbers from 1 or from 0, any number to a line.
func readOrderNumbers(r *roll, text string) {
	text = strings.NewReplacer(",", " ", `"`, " ").Replace(text)
	all := strings.Fields(text)
	fromZero := slices.Contains(all, "0") && !slices.Contains(all, strconv.Itoa(r.in.N()))
	for i, line := range strings.Split(text, "\n") {
		for word := range strings.FieldsSeq(line) {
			if u, err := strconv.Atoi(word); err == nil && fromZero && u >= 0 && u < r.in.N() {
				word = r.in.Label(u)
			}
			r.call(input.Place{Line: i + 1}, word)
		}
	}
}
