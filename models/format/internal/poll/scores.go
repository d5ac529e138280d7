package poll

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/lop/lop/internal/plural"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/build"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

// ReadScores reads a leaderboard. Each column is a ballot, higher first, that omits its
// blank cells.
func ReadScores(src *input.Source) (*models.Instance, error) {
	b, err := findScores(src)
	if err != nil {
		return nil, err
	}
	labels, scores, mark, err := b.readRows()
	if err != nil {
		return nil, err
	}
	box := build.NewBallotBox(src)
	var ranked []int // columns that run 1, 2, 3
	for i, column := range b.columns {
		marks := marksOf(scores[i], mark, slices.Contains(b.lower, column))
		if err := box.Cast(build.Ballot{Places: inOrder(nil, marks), Count: 1}, strconv.Itoa); err != nil {
			return nil, err
		}
		if n := len(marks); n > 2 && marks[0].value == -float64(n) && marks[n-1].value == -1 {
			ranked = append(ranked, column)
		}
	}
	src.Detail("Labels", b.Spell(b.labels...))
	src.Detail("Columns", b.Spell(b.columns...))
	b.noticeColumns()
	b.noticeDirection(ranked)
	box.Voter = "column"
	box.Summary = fmt.Sprintf("Read the scores of %s in %s, higher first", plural.Count(len(labels), "item"), plural.Count(len(b.columns), "column"))
	if b.lower != nil {
		box.Summary += " except in " + b.quote(b.lower)
	}
	box.Summary += "."
	return box.Instance(labels)
}

// readRows gives the items, their scores by column, and the decimal mark of those.
func (b board) readRows() (_ []string, scores [][]numeral.Cell, _ input.DecimalMark, _ error) {
	items, scaler := build.NewRoster(b.src, b.src.Admit), build.Scaler{Src: b.src}
	scores, row := make([][]numeral.Cell, len(b.columns)), make([]numeral.Cell, len(b.columns))
	var lines []int
	for r, err := range b.rows(b.columns) {
		if err != nil {
			return nil, nil, "", err
		}
		if len(r.Trimmed()) == 1 && (len(r.Cells) == 1 || !slices.Contains(b.labels, 0)) {
			b.src.NoticeOnce("note", "line %d, %s, was read as a note, as is any row of one cell", r.Line, input.Quote(r.Cell(0)))
			continue
		}
		for i, column := range b.columns {
			at := input.Place{Line: r.Line, Column: column + 1}
			row[i] = parseScore(r.Cell(column))
			if err := b.src.CheckNumber(row[i], r.Cell(column), at); err != nil {
				return nil, nil, "", err
			}
			scaler.See(row[i], at)
			scores[i] = append(scores[i], row[i])
		}
		if err := b.enrol(items, r, lines); err != nil {
			return nil, nil, "", err
		}
		lines = append(lines, r.Line)
	}
	mark, err := scaler.Mark()
	return items.Labels, scores, mark, err
}

// enrol adds a row's item, which must be new. lines are those of the items so far.
func (b board) enrol(items *build.Roster, r input.Record, lines []int) error {
	var parts [][]byte
	for _, column := range b.labels {
		if words := bytes.Fields(r.Cell(column)); len(words) > 0 {
			parts = append(parts, bytes.Join(words, []byte(" ")))
		}
	}
	label, at := bytes.Join(parts, []byte(" / ")), input.Place{Line: r.Line, Column: b.labels[0] + 1}
	if len(label) == 0 {
		return b.src.Errorf(at, "the row has no name")
	}
	item, err := items.Item(label, at)
	if err != nil || item == len(lines) {
		return err
	}
	const mostTried = 4
	var tries []input.Flags
	for _, column := range b.where(func(column int) bool {
		return !slices.Contains(b.labels, column) && !slices.Contains(b.columns, column)
	}) {
		tries = append(tries, input.Flags{"--from", "scores", "--labels", b.Spell(append(slices.Clone(b.labels), column)...)})
	}
	return b.src.Errorf(at, "%s is on line %d too, but an item has one row%s", input.Quote(label), lines[item], b.src.Advice(tries[:min(len(tries), mostTried)]...))
}

// marksOf turns a column's scores, which are by item, into marks.
func marksOf(scores []numeral.Cell, decimal input.DecimalMark, lowerBetter bool) (marks []mark) {
	for item, c := range scores {
		if !c.IsNumber() {
			continue
		}
		if c.Kind == build.FractionUnder(decimal) {
			c.Places = 3
		}
		value := float64(c.Units) / math.Pow10(int(c.Places))
		if !lowerBetter {
			value = -value
		}
		marks = append(marks, mark{int32(item), value})
	}
	return marks
}

// noticeColumns says which columns count if no flag does, since nothing in a column shows
// that it is a score.
func (b board) noticeColumns() {
	if name := b.Names[b.labels[0]]; taskHeading().MatchString(name) {
		b.src.Noticef("the rows under %q were read as the items; to rank the columns, save the table with rows and columns swapped", name)
	}
	if b.src.Opt.Columns != "" {
		return
	}
	text := "every column of numbers counts as a score"
	if b.leftOut != nil {
		text += " except " + b.quote(b.leftOut)
	}
	mixed := b.where(func(column int) bool {
		numbers, _ := b.tally(column)
		return numbers > 0 && b.tallyScores(column) < 0 && !slices.Contains(b.labels, column)
	})
	if mixed != nil {
		text += "; " + b.quote(mixed) + " had more text than numbers"
	}
	if same := b.src.Working(input.Flags{"--from", "scores", "--columns", b.Spell(b.columns...)}); same != nil {
		b.src.Noticef("%s; that is %s, which you can change", text, same[0])
	} else {
		b.src.Noticef("%s; --columns chooses others", text)
	}
}

// noticeDirection points out the columns in which less may be better: by their headers, or
// because most columns are ranked, that is, run from 1 to the number of their items.
func (b board) noticeDirection(ranked []int) {
	suspects := slices.DeleteFunc(slices.Clone(b.columns), func(column int) bool { return !lowScore().MatchString(b.Names[column]) })
	if 2*len(ranked) > len(b.columns) {
		suspects = b.columns
	}
	if len(suspects) > 0 && b.lower == nil {
		b.src.Noticef("higher was read as better under %s, where less may be%s", b.quote(suspects), b.src.Advice(input.Flags{"--lower-better", b.Spell(suspects...)}))
	}
}
