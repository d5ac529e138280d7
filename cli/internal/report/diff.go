package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

// mostMoves are shown on a terminal.
const mostMoves = 10

// SideNames are what the two instances of a diff go by, as their own names may be the same.
var SideNames = [2]string{"A", "B"}

// A Comparison is what lop diff prints.
type Comparison struct {
	*lop.Difference
	Kinds [2]models.Kind
	Paths [2]string
}

// Named is a copy whose instances are told apart, if they have one name: by their paths, or
// else by how each was read.
func (d Comparison) Named() *lop.Difference {
	named, a, b := *d.Difference, *d.A, *d.B
	named.A, named.B = &a, &b
	switch {
	case a.Instance != b.Instance:
	case d.Paths[0] != d.Paths[1]:
		a.Instance, b.Instance = d.Paths[0], d.Paths[1]
	case a.Input != nil && b.Input != nil:
		a.Instance += ownFlags(a.Input, b.Input)
		b.Instance += ownFlags(b.Input, a.Input)
	}
	return &named
}

// ownFlags has the arguments of one reading that the other lacks, in brackets.
func ownFlags(input, other *lop.Input) string {
	own := slices.DeleteFunc(slices.Clone(input.Flags), func(word string) bool { return slices.Contains(other.Flags, word) })
	if len(own) == 0 {
		return ""
	}
	return " (" + strings.Join(own, " ") + ")"
}

// JSON writes the difference alone.
func (d Comparison) JSON(w io.Writer) error { return JSON(w, d.Difference) }

// CSV has a row for each shared item, in the first order.
func (d Comparison) CSV(w io.Writer) error {
	records := [][]string{{"item", "from", "to"}}
	for _, r := range d.Ranks() {
		records = append(records, []string{textual.EscapeCell(r.Item), strconv.Itoa(r.From), strconv.Itoa(r.To)})
	}
	return csv.NewWriter(w).WriteAll(records)
}

// Text writes the verdict, the figures and the items that moved furthest, for a person.
func (d Comparison) Text(w io.Writer) error { return d.text(w, mostMoves) }

// FullText is Text with every item that moved.
func (d Comparison) FullText(w io.Writer) error { return d.text(w, len(d.Moves)) }

func (d Comparison) text(w io.Writer, most int) error {
	pairs := int64(d.Shared) * int64(d.Shared-1) / 2
	rows := [][]string{
		{"Distance", fmt.Sprintf("%d of %s, among %s", d.Distance, textual.Count(pairs, "pair"), textual.Count(d.Shared, "shared item"))},
		{"Tau", tau(d.Tau)},
	}
	named := d.Named()
	for i, res := range [2]*lop.Result{named.A, named.B} {
		score := scoreOf(res, d.Kinds[i])
		lead := score.leading(false)[0]
		about := strings.ToLower(score.verdict(res.Status) + aside(res) + ", " + lead.name)
		rows = append(rows, []string{SideNames[i], textual.Printable(res.Instance) + ": " + about + " " + lead.text})
	}
	rows = append(rows, []string{"Time", fmt.Sprintf("%.3f s", d.Seconds)})
	return WriteLines(w, slices.Concat([]string{d.verdict()}, Columns(rows, 0, 1), d.moves(most)))
}

func (d Comparison) verdict() string {
	pairs, constraints := textual.Count(d.Distance, "pair"), under(len(d.A.Constraints))
	switch {
	case d.A.Status != lop.Optimal || d.B.Status != lop.Optimal:
		return "Not proved: these orders differ on " + pairs + ", but they are not both proved optimal" + constraints + "."
	case !d.Proved:
		return "Not proved: these optimal orders differ on " + pairs + constraints + ", but two others may be closer."
	case d.Distance == 0:
		return "Proved: the shared items have one order that is optimal in both" + constraints + "."
	}
	return "Proved: the closest optimal orders differ on " + pairs + constraints + "."
}

// tau never rounds to 1 or -1, which would say that no pair differs, or that all do.
func tau(value float64) string {
	for places := 3; ; places++ {
		text := strconv.FormatFloat(value, 'f', places, 64)
		if value == 1 || value == -1 || !strings.HasPrefix(strings.TrimPrefix(text, "-"), "1") {
			return text
		}
	}
}

func (d Comparison) moves(most int) []string {
	if len(d.Moves) == 0 {
		return nil
	}
	rows := [][]string{{"In A", "In B", "Move", "Item"}}
	for _, move := range d.Moves[:min(most, len(d.Moves))] {
		way := fmt.Sprint("up ", move.From-move.To)
		if move.To > move.From {
			way = fmt.Sprint("down ", move.To-move.From)
		}
		rows = append(rows, []string{strconv.Itoa(move.From), strconv.Itoa(move.To), way, textual.Printable(move.Item)})
	}
	lines := append([]string{""}, Columns(rows, 2, 3)...)
	if len(d.Moves) > most {
		lines = append(lines, fmt.Sprintf("and %d more, which -o saves", len(d.Moves)-most))
	}
	unique := func(res *lop.Result) bool { return res.Unique != nil && *res.Unique }
	if d.Proved && (!unique(d.A) || !unique(d.B)) {
		lines = append(lines, "If there are ties, other orders may be as close, with other moves.")
	}
	return lines
}

// DiffNotices are those of the two results, each under its name, and those of the comparison.
func DiffNotices(d *lop.Difference) (notices []string) {
	for i, res := range [2]*lop.Result{d.A, d.B} {
		for _, notice := range res.Notices {
			notices = append(notices, SideNames[i]+": "+notice)
		}
	}
	return append(notices, d.Notices...)
}
