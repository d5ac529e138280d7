package format_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
	"github.com/lop/lop/models/format/internal/text/xlsx"
)

// A shape is the size of a table, and the share of its cells that are filled.
type shape struct {
	columns, percent int
	seed             uint64
}

var shapes = rapid.Custom(func(t *rapid.T) shape {
	widest := rapid.SampledFrom([]int{6, 30, 150, 600}).Draw(t, "widest")
	return shape{
		columns: widest - rapid.IntRange(0, widest-3).Draw(t, "fewer"),
		percent: rapid.SampledFrom([]int{3, 10, 30, 60, 100}).Draw(t, "percent"),
		seed:    rapid.Uint64().Draw(t, "seed"),
	}
})

// A wideTable is some rows, and the weights that they stand for. Item u is called "i" and its number.
type wideTable struct {
	shape
	random  *rand.Rand
	height  int
	begins  []int // by column, the first row that may fill it
	rows    [][]string
	weights [][]int32
}

// newWideTable lets a third of the columns begin in the last quarter of the rows, which is past any sample.
func newWideTable(s shape) *wideTable {
	w := &wideTable{shape: s, random: rand.New(rand.NewPCG(s.seed, 0)), height: min(max(12_000/s.columns, 12), 600)}
	for column := range s.columns {
		w.begins = append(w.begins, 0)
		if column%3 == int(s.seed%3) {
			w.begins[column] = w.height - 1 - w.random.IntN(w.height/4)
		}
	}
	return w
}

// filled draws the columns that a row fills. The last row fills one in each third of them, so that no table is empty.
func (w *wideTable) filled(row int) (columns []int) {
	for column, begins := range w.begins {
		if row >= begins && w.random.IntN(100) < w.percent || row == w.height-1 && column%(w.columns/3) == 0 {
			columns = append(columns, column)
		}
	}
	return columns
}

func (w *wideTable) setItems(n int) {
	for range n {
		w.weights = append(w.weights, make([]int32, n))
	}
}

// setHeader numbers the columns from first, after those that are named.
func (w *wideTable) setHeader(stem string, first int, named ...string) {
	for column := range w.columns {
		named = append(named, stem+strconv.Itoa(first+column))
	}
	w.rows = [][]string{named}
}

// addRow gives the cells after the first.
func (w *wideTable) addRow(first string) []string {
	row := make([]string, 1+w.columns)
	row[0] = first
	w.rows = append(w.rows, row)
	return row[1:]
}

// vote counts a ballot on which more points are better.
func (w *wideTable) vote(items, points []int) {
	for i, u := range items {
		for j, v := range items {
			if points[i] > points[j] {
				w.weights[u][v]++
			}
		}
	}
}

func itemName(u int) string { return "i" + strconv.Itoa(u) }

// writeVoters makes a row of each voter. mark fills a cell, and gives an item with its points.
func (w *wideTable) writeVoters(stem string, first int, mark func(column, place, pick int) (cell string, item, points int)) {
	w.setItems(w.columns)
	w.setHeader(stem, first, "voter")
	for row := range w.height {
		cells, columns := w.addRow("v"+strconv.Itoa(row)), w.filled(row)
		places, picks := w.random.Perm(len(columns)), w.random.Perm(w.columns)
		items, points := make([]int, len(columns)), make([]int, len(columns))
		for i, column := range columns {
			cells[column], items[i], points[i] = mark(column, places[i], picks[i])
		}
		w.vote(items, points)
	}
}

func (w *wideTable) writeRatings() {
	w.writeVoters("i", 0, func(column, _, _ int) (string, int, int) {
		stars := w.random.IntN(6)
		return strconv.Itoa(stars), column, stars
	})
}

func (w *wideTable) writeRanks() {
	w.writeVoters("i", 0, func(column, place, _ int) (string, int, int) { return strconv.Itoa(place + 1), column, -place })
}

func (w *wideTable) writeChoices() {
	w.writeVoters("choice ", 1, func(column, _, pick int) (string, int, int) { return itemName(pick), pick, -column })
}

func (w *wideTable) writeScores() {
	w.setItems(w.height)
	w.setHeader("task", 0, "model")
	items, points := make([][]int, w.columns), make([][]int, w.columns)
	for u := range w.height {
		cells := w.addRow(itemName(u))
		for _, column := range w.filled(u) {
			score := w.random.IntN(1e8)
			cells[column] = fmt.Sprintf("0.%08d", score)
			items[column], points[column] = append(items[column], u), append(points[column], score)
		}
	}
	for column := range w.columns {
		w.vote(items[column], points[column])
	}
}

func (w *wideTable) writeMatrix() {
	w.height = w.columns
	for column, begins := range w.begins {
		w.begins[column] = min(begins, 1) * w.height * 3 / 4
	}
	w.setItems(w.columns)
	w.setHeader("i", 0, "")
	for u := range w.columns {
		cells := w.addRow(itemName(u))
		for _, v := range w.filled(u) {
			if u != v {
				w.weights[u][v] = 1 + w.random.Int32N(99)
				cells[v] = strconv.Itoa(int(w.weights[u][v]))
			}
		}
	}
}

// fewItems is how many items the layouts have whose width is that of their remarks.
const fewItems = 5

// writeRecords puts three columns that count before or after the remarks.
func (w *wideTable) writeRecords(names []string, record func(row int) []string) {
	w.setItems(fewItems)
	w.setHeader("remark", 0)
	at := int(w.seed%2) * (w.columns - len(names))
	copy(w.rows[0][at:], names)
	for row := range w.height {
		cells := make([]string, w.columns)
		for _, column := range w.filled(row) {
			cells[column] = fmt.Sprintf("see %d-%d", row, column)
		}
		copy(cells[at:], record(row))
		w.rows = append(w.rows, cells)
	}
}

func (w *wideTable) writeResults() {
	var items, points []int
	w.writeRecords([]string{"race", "driver", "points"}, func(row int) []string {
		if row%3 == 0 {
			items, points = w.random.Perm(fewItems)[:min(3, w.height-row)], w.random.Perm(25)
			w.vote(items, points)
		}
		return []string{"r" + strconv.Itoa(row/3), itemName(items[row%3]), strconv.Itoa(points[row%3])}
	})
}

func (w *wideTable) writeMatches() {
	w.writeRecords([]string{"home", "away", "winner"}, func(int) []string {
		sides, winner := w.random.Perm(fewItems), w.random.IntN(2)
		w.weights[sides[winner]][sides[1-winner]]++
		return []string{itemName(sides[0]), itemName(sides[1]), itemName(sides[winner])}
	})
}

func (w *wideTable) writeEdges() {
	w.writeRecords([]string{"source", "target", "weight"}, func(int) []string {
		ends, weight := w.random.Perm(fewItems), 1+w.random.Int32N(99)
		w.weights[ends[0]][ends[1]] += weight
		return []string{itemName(ends[0]), itemName(ends[1]), strconv.Itoa(int(weight))}
	})
}

func (w *wideTable) csv() string {
	var text strings.Builder
	for _, row := range w.rows {
		text.WriteString(strings.Join(row, ",") + "\n")
	}
	return text.String()
}

func (w *wideTable) sheet() string {
	var xml strings.Builder
	for row, cells := range w.rows {
		fmt.Fprintf(&xml, `<row r="%d">`, row+1)
		for column, cell := range cells {
			if numeral.IsNumber([]byte(cell)) {
				xml.WriteString(`<c r="` + xlsx.CellName(row, column) + `"><v>` + cell + `</v></c>`)
			} else if cell != "" {
				xml.WriteString(`<c r="` + xlsx.CellName(row, column) + `" t="inlineStr"><is><t>` + cell + `</t></is></c>`)
			}
		}
		xml.WriteString("</row>")
	}
	return `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>` + xml.String() + `</sheetData></worksheet>`
}

// check wants every weight that was written, and no other.
func (w *wideTable) check(in *models.Instance) error {
	var items []int
	for u := range in.N() {
		item, err := strconv.Atoi(strings.TrimPrefix(in.Label(u), "i"))
		if err != nil || item >= len(w.weights) || in.Label(u) != itemName(item) {
			return fmt.Errorf("%q is no item", in.Label(u))
		}
		items = append(items, item)
	}
	var missing int64
	for _, row := range w.weights {
		for _, weight := range row {
			missing += int64(weight)
		}
	}
	for arc := range in.Arcs() {
		want := int64(w.weights[items[arc.From]][items[arc.To]])
		if arc.Weight != want {
			return fmt.Errorf("%s over %s weighs %d, want %d", in.Label(arc.From), in.Label(arc.To), arc.Weight, want)
		}
		missing -= want
	}
	if missing != 0 {
		return fmt.Errorf("a weight of %d is missing", missing)
	}
	return nil
}

func TestTablesOfAnyWidthAndFillGiveTheWeightsThatWereWritten(t *testing.T) {
	t.Parallel()
	all := []shape{{3, 3, 0}, {3, 100, 1}, {2000, 3, 2}, {2000, 100, 3}}
	for seed := range 5 {
		all = append(all, shapes.Example(seed))
	}
	for from, write := range map[format.Format]func(*wideTable){
		format.Ratings: (*wideTable).writeRatings, format.Ranks: (*wideTable).writeRanks, format.Choices: (*wideTable).writeChoices,
		format.Scores: (*wideTable).writeScores, format.Results: (*wideTable).writeResults, format.Matches: (*wideTable).writeMatches,
		format.Edges: (*wideTable).writeEdges, format.Matrix: (*wideTable).writeMatrix,
	} {
		t.Run(string(from), func(t *testing.T) {
			t.Parallel()
			for _, s := range all {
				if from == format.Matrix && s.percent > 3 {
					s.columns = min(s.columns, 300) // A full square of 2,000 takes too long.
				}
				w := newWideTable(s)
				write(w)
				text := w.csv()
				for form, file := range map[string]string{"CSV": text, "frame": input.FrameMark + text, "workbook": packSheet(t, w.sheet())} {
					in, err := format.Read(strings.NewReader(file), "f", format.Options{From: from})
					if err == nil {
						err = w.check(in)
					}
					if err != nil {
						t.Errorf("%+v as %s: %.300v", s, form, err)
					}
				}
			}
		})
	}
}

// BenchmarkScoresByWidth should take ten times as long for ten times the columns.
func BenchmarkScoresByWidth(b *testing.B) {
	opt := format.Options{From: format.Scores, Notice: func(string) {}, OtherReadings: func([]format.Reading) {}}
	for _, columns := range []int{120, 1200, 12000} {
		w := newWideTable(shape{columns, 100, 0})
		w.height = 50
		clear(w.begins)
		w.writeScores()
		text := w.csv()
		b.Run(strconv.Itoa(columns), func(b *testing.B) {
			for b.Loop() {
				if _, err := format.Read(strings.NewReader(text), "f", opt); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
