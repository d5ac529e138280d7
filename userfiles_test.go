package lop_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lop/lop"
	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models/format"
)

func TestUsersFilesAreProvedAtTheirOptima(t *testing.T) {
	for _, row := range table(t, "user-files/expected.csv")[1:] {
		path, opt := testkit.Data(t, "user-files", row[0]), format.Options{}
		switch flag, value, _ := strings.Cut(row[1], " "); flag {
		case "--range":
			if _, err := format.ReadFile(path, opt); err == nil || !strings.HasSuffix(err.Error(), row[1]) {
				t.Errorf("%s without its range: got %v, want it suggested", row[0], err)
			}
			opt.Range = value
		case "--unranked":
			opt.Unranked = format.Unranked(value)
		}
		in, err := format.ReadFile(path, opt)
		if err != nil {
			t.Error(err)
			continue
		}
		res := solve(t, in, lop.Options{WorkLimit: 1e10})
		if got, want := fmt.Sprintf("%d %v %s", res.N, res.Value, res.Status), row[2]+" "+row[3]+" optimal"; got != want {
			t.Errorf("%s %s: got %s, want %s", row[0], row[1], got, want)
		}
	}
}

func TestNearlyAcyclicGraphsAreProved(t *testing.T) {
	var disjoint, cycles strings.Builder
	for u := range 100 {
		fmt.Fprintln(&disjoint, 2*u, 2*u+1)
	}
	for u := range 4999 {
		if fmt.Fprintln(&cycles, u, u+1); u%1000 == 0 {
			fmt.Fprintln(&cycles, u+3, u)
		}
	}
	for text, want := range map[string]int64{disjoint.String(): 100, cycles.String(): 4999} {
		in, err := format.Read(strings.NewReader(text), "graph", format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if res := solve(t, in, lop.Options{WorkLimit: 1e10}); res.Status != lop.Optimal || res.Value.Units != want {
			t.Errorf("got %s at %v, want optimal at %d", res.Status, res.Value, want)
		}
	}
}
