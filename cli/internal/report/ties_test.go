package report

import (
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/models"
)

// ranged is a proved result with some ranges, whose winners are not known.
func ranged(ranks ...lop.RankRange) *lop.Result {
	res := &lop.Result{Status: lop.Optimal}
	for p, r := range ranks {
		res.Order, res.Indices = append(res.Order, r.Item), append(res.Indices, p)
	}
	res.Optima = &lop.Optima{Orders: [][]string{res.Order}, Ranks: ranks}
	return res
}

func TestWhatIsNotSettledIsMarked(t *testing.T) {
	t.Parallel()
	res := ranged(lop.RankRange{Item: "Ann", Best: 1, Worst: 1}, lop.RankRange{Item: "Bo", Best: 2, Worst: 2, Proved: true})
	var text strings.Builder
	if err := ResultText(&text, res, emptyOf(t, models.Ballots)); err != nil {
		t.Fatal(err)
	}
	if err := ResultCSV(&text, res); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"Proved optimal, but whether first place is tied was not settled.\n",
		"Whether another order is as good was not settled.\nA range with a ? is not proved",
		"  1?  Ann\n   2  Bo\n",
		"rank,item,index,best,worst\n1,Ann,0,,\n2,Bo,1,2,2\n",
	} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("got\n%swhich lacks\n%s", &text, want)
		}
	}
}

func TestALongListOfWinnersIsCut(t *testing.T) {
	t.Parallel()
	for labels, want := range map[string]string{"AB": "A or B", "ABCDE": "A, B, C, D or E", "ABCDEF": "A, B, C, D or 2 others"} {
		var ranks []lop.RankRange
		for _, label := range labels {
			ranks = append(ranks, lop.RankRange{Item: string(label), Best: 1, Worst: len(labels)})
		}
		res := ranged(ranks...)
		want = ", but first place is tied: " + want
		if got := firstPlace(res); got != want+", and perhaps more" {
			t.Errorf("with the winners not settled, got %q", got)
		}
		res.Winners = res.Order
		if got := firstPlace(res); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
