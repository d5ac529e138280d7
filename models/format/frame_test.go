package format_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
	"github.com/lop/lop/models/format/internal/text/input"
)

func TestAFrameIsNotGuessedAt(t *testing.T) {
	t.Parallel()
	const text = input.TextMark
	for _, c := range []struct {
		name, table string
		from        format.Format
		labels      []string
	}{
		{"a header of numbers", "7,8,9\n1,3,2\n1,3,2\n", format.Ranks, []string{"7", "8", "9"}},
		{"a header above arcs", "0,1\n5,6\n6,7\n", format.Edges, []string{"5", "6", "7"}},
		{"a header above rankings", "0\nA > B\nB > C\n", "", []string{"A", "B", "C"}},
		{"no comment", "winner,loser\n# 1 seed,b\nb,c\n", "", []string{"# 1 seed", "b", "c"}},
		{"no other separator", "0,1\na;x,b;y\nb;y,c;z\n", format.Edges, []string{"a;x", "b;y", "c;z"}},
		{"text is no rating", "zip,a,b\n4" + text + ",1,2\n3" + text + ",5,3\n", format.Ratings, []string{"a", "b"}},
		{"text is a label", "from,to,weight\n01" + text + ",02" + text + ",3\n", "", []string{"01", "02"}},
	} {
		in, err := format.Read(strings.NewReader(input.FrameMark+c.table), "frame", format.Options{From: c.from})
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		var labels []string
		for u := range in.N() {
			labels = append(labels, in.Label(u))
		}
		if !slices.Equal(labels, c.labels) {
			t.Errorf("%s: the items are %q, want %q", c.name, labels, c.labels)
		}
	}
}

func TestAFramesMissingWeightIsAnError(t *testing.T) {
	t.Parallel()
	_, err := format.Read(strings.NewReader(input.FrameMark+"from,to,weight\na,b,2\nb,c,\n"), "frame", format.Options{})
	if err == nil || !strings.Contains(err.Error(), "frame:3: column 3: the weight is missing") {
		t.Errorf("got %v", err)
	}
}
