package poll

import (
	"cmp"
	"slices"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/numeral"
)

var (
	// entrantHeading heads the names on a leaderboard.
	entrantHeading = lazy.Regexp(`(?i)^(model|system|method|algorithm|solver|submission|contestant|candidate|llm)s?([ _.]?name)?$`)
	nameHeading    = lazy.Regexp(`(?i)^(name|team|item|player|skater|country)$`)
	// noScore heads numbers that describe an item or sum up its scores.
	noScore = lazy.Regexp(`^$|^#|(?i)^(no\.?|pos\.?|position|place|rk|score|n)$|(^|[^\pL\d])(id|index|unnamed|rownames|rank|ranking|year|date|avg|ave|average|mean|median|total|sum|overall|params?|parameters|size|std|stderr|sd|votes|likes|downloads)($|[^\pL\d])`)
	// lowScore heads what is usually better when less.
	lowScore = lazy.Regexp(`(?i)↓|⬇|(^|[^\pL\d])(loss|errors?|err|latency|time|runtime|seconds|ms|cost|price|wer|cer|perplexity|ppl|rmse|mse|mae|mape|fid)($|[^\pL\d])`)
	// taskHeading heads the rows of a table that has the items in its columns.
	taskHeading = lazy.Regexp(`(?i)^(data ?set|benchmark|task|instance|problem|voter|respondent)s?([ _.]?name)?$`)
	// adorned matches a score with its unit, its spread, a footnote or emphasis.
	adorned = lazy.Regexp(`^[*$]*([-−+]?[\d.,]+)\s*%?[*†‡]*\s*(?:(?:±|\+/?-)\s*[\d.,]+%?|\(±?\s*[\d.,]+%?\))?[*†‡]*$`)
)

// ClaimsScores needs a header such as "model" over names that differ. Any other table of
// numbers by name could be scores, but only a flag can tell.
func ClaimsScores(src *input.Source) input.Claim {
	if isBareNumbers(src) {
		return input.Unfit
	}
	b, err := findScores(src)
	if err != nil || len(b.columns) < 2 || len(b.Sample) < 2 || b.mirrored() || b.tallyScores(b.labels[0]) > 0 {
		return input.Unfit
	}
	_, names := b.sharedNames(b.labels[:1])
	if entrantHeading().MatchString(b.Names[b.labels[0]]) && 2*names > len(b.Sample) || b.lower != nil {
		return input.Likely
	}
	const mostColumns = 30 // a wider table is far more often a matrix with extra rows
	if len(b.columns) > mostColumns {
		return input.Unfit
	}
	return input.Conceivable
}

// A board is a table with an item a row, and a judge or a benchmark a column.
type board struct {
	sheet
	labels, columns, lower []int
	leftOut                []int // numbers that are headed as no scores
}

func findScores(src *input.Source) (b board, err error) {
	b.sheet = newSheet(src, 1)
	if len(b.Sample) > 1 && len(b.Rows) == 1 { // a second header names what the first one groups
		numeric := b.where(func(column int) bool { return b.tallyScores(column) > 0 })
		first := sheet{Header: input.Header{Sample: b.Sample[:1]}}
		if len(numeric) > 1 && !slices.ContainsFunc(numeric, func(column int) bool { return first.tallyScores(column) > 0 }) &&
			slices.ContainsFunc(numeric, func(column int) bool { return first.tallyScores(column) < 0 }) {
			b.sheet = newSheet(src, 2)
		}
	}
	var errs [3]error
	b.labels, errs[0] = b.Columns("--labels", src.Opt.Labels)
	b.columns, errs[1] = b.Columns("--columns", src.Opt.Columns)
	b.lower, errs[2] = b.Columns("--lower-better", src.Opt.LowerBetter)
	if err := cmp.Or(errs[:]...); err != nil {
		return b, err
	}
	if b.labels == nil {
		b.labels = b.findLabels()
	}
	if b.columns == nil {
		numeric := b.where(func(column int) bool { return !slices.Contains(b.labels, column) && b.tallyScores(column) > 0 })
		for _, column := range numeric {
			if len(b.Rows) > 0 && noScore().MatchString(b.Names[column]) && !slices.Contains(b.lower, column) {
				b.leftOut = append(b.leftOut, column)
			} else {
				b.columns = append(b.columns, column)
			}
		}
		if b.columns == nil {
			b.columns, b.leftOut = b.leftOut, nil
		}
	}
	switch {
	case b.columns == nil:
		return b, src.Errorf(input.Place{}, "no column holds scores")
	case b.labels == nil:
		return b, src.Errorf(input.Place{}, "no column holds the items' names; --labels says which does")
	}
	for _, column := range b.lower {
		if !slices.Contains(b.columns, column) {
			return b, src.Errorf(input.Place{}, "--lower-better names column %s, which is not among the scores", b.Spell(column))
		}
	}
	return b, nil
}

// findLabels takes the column with the most different names, of those headed as in "model"
// or "name", or else of those that hold text.
func (b board) findLabels() (best []int) {
	free := func(column int) bool { return !slices.Contains(b.columns, column) }
	candidates := slices.Concat(
		b.where(func(column int) bool { return free(column) && entrantHeading().MatchString(b.Names[column]) }),
		b.where(func(column int) bool { return free(column) && nameHeading().MatchString(b.Names[column]) }),
	)
	if len(candidates) == 0 {
		candidates = b.where(func(column int) bool { return free(column) && b.tallyScores(column) < 0 })
	}
	most := 0
	for _, column := range candidates {
		if _, names := b.sharedNames([]int{column}); names > most {
			best, most = []int{column}, names
		}
	}
	return best
}

// tallyScores is positive if at least half of a column's filled cells in the sample are
// scores, negative if fewer are, and 0 if there are none.
func (s sheet) tallyScores(column int) int {
	scores, texts := 0, 0
	for _, r := range s.Sample {
		if c := parseScore(r.Cell(column)); c.IsNumber() {
			scores++
		} else if c.Kind == numeral.Text {
			texts++
		}
	}
	if scores >= texts {
		return scores
	}
	return -texts
}

func parseScore(cell []byte) numeral.Cell {
	c := numeral.Parse(cell)
	if c.Kind != numeral.Text {
		return c
	}
	if m := adorned().FindSubmatch(cell); m != nil {
		return numeral.Parse(m[1])
	}
	if isGap(cell) {
		c.Kind = numeral.Nothing
	}
	return c
}
