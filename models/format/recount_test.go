package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// partialBallots are typed ballots with ties, and partialResults are contests in which some have no result.
func partialBallots(random *rand.Rand, ballots int) (text string) {
	var b strings.Builder
	for range ballots {
		fmt.Fprintf(&b, "%d: ", 1+random.IntN(3))
		for p, u := range random.Perm(12)[:2+random.IntN(8)] {
			if p > 0 {
				b.WriteString([]string{" > ", " > ", " = "}[random.IntN(3)])
			}
			fmt.Fprintf(&b, "item%d", u)
		}
		b.WriteString("\n")
	}
	return b.String()
}

func partialResults(random *rand.Rand, contests int) (text string) {
	text = "race,driver,position\n"
	for race := range contests {
		for _, u := range random.Perm(12)[:5] {
			text += fmt.Sprintf("race%d,item%d,%s\n", race, u, []string{"1", "2", "3", "4", ""}[random.IntN(5)])
		}
	}
	return text
}

func TestARecountHasTheMarginsOfUnrankedLast(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	for name, c := range map[string]struct {
		text string
		from format.Format
	}{
		"ballots":                    {text: partialBallots(random, 30)},
		"more ballots than are kept": {text: partialBallots(random, 90_000)},
		"few contests":               {partialResults(random, 3), format.Results},
		"many contests":              {partialResults(random, 40), format.Results},
	} {
		for _, transpose := range []bool{false, true} {
			var got *models.Instance
			var recountErr error
			opt := format.Options{From: c.from, Transpose: transpose}
			opt.UnrankedLast = func(recount func() (*models.Instance, error)) { got, recountErr = recount() }
			if _, err := format.Read(strings.NewReader(c.text), name, opt); err != nil || recountErr != nil || got == nil {
				t.Fatalf("%s: no recount: %v, %v", name, err, recountErr)
			}
			opt.Unranked = format.Last
			opt.UnrankedLast = func(func() (*models.Instance, error)) { t.Errorf("%s: a needless recount is offered", name) }
			want, err := format.Read(strings.NewReader(c.text), name, opt)
			if err != nil {
				t.Fatal(err)
			}
			if !slices.Equal(labelledMargins(got), labelledMargins(want)) {
				t.Errorf("%s, transposed %v: got %v, want %v", name, transpose, labelledMargins(got), labelledMargins(want))
			}
		}
	}
}

func labelledMargins(in *models.Instance) (margins []string) {
	for u := range in.N() {
		for v := range u {
			margins = append(margins, fmt.Sprintln(in.Label(u), in.Label(v), in.Decimal(in.Weight(u, v)-in.Weight(v, u))))
		}
	}
	return margins
}

func TestCompleteBallotsOfferNoRecount(t *testing.T) {
	t.Parallel()
	opt := format.Options{UnrankedLast: func(func() (*models.Instance, error)) { t.Error("a recount is offered") }}
	if _, err := format.Read(strings.NewReader("2: A > B > C\n1: C > B = A\n"), "ballots", opt); err != nil {
		t.Fatal(err)
	}
}
