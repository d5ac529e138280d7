package cli_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lop/lop"
)

// A drawnShape is a node or an edge in the SVG of Graphviz.
type drawnShape struct {
	Class string `xml:"class,attr"`
	Text  []struct {
		Y    float64 `xml:"y,attr"`
		Text string  `xml:",chardata"`
	} `xml:"text"`
}

// drawLayers solves the graph in a folder, and has Graphviz draw it.
func drawLayers(t *testing.T, folder string, args ...string) (res lop.Result, shapes []drawnShape) {
	t.Helper()
	run := func(program string, args ...string) []byte {
		var complaints bytes.Buffer
		cmd := exec.Command(program, args...)
		cmd.Dir, cmd.Stderr = folder, &complaints
		out, err := cmd.Output()
		if err != nil || complaints.Len() > 0 {
			t.Fatalf("%s %q: %v\n%s", program, args, err, &complaints)
		}
		return out
	}
	if err := json.Unmarshal(run("lop", append([]string{"solve", "--json", "--quiet", "--plot", "layers.dot"}, args...)...), &res); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Shapes []drawnShape `xml:"g>g"`
	}
	if err := xml.Unmarshal(run("dot", "-Tsvg", "layers.dot"), &svg); err != nil {
		t.Fatal(err)
	}
	return res, svg.Shapes
}

func TestGraphvizDrawsEachLayerInARow(t *testing.T) {
	t.Parallel()
	needPrograms(t, "dot")
	folder := t.TempDir()
	for name, size := range map[string]string{"small.csv": "-n 30 --arcs 70", "large.csv": "-n 200 --arcs 600"} {
		args := append([]string{"generate", "graph", "-o", filepath.Join(folder, name)}, strings.Fields(size)...)
		if out, err := exec.Command("lop", args...).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	for _, flags := range []string{
		"small.csv", "small.csv --transpose", "small.csv --method borda", "small.csv --before 1,2 --before 2,3",
		"large.csv --method borda", "large.csv --method borda --transpose",
	} {
		res, shapes := drawLayers(t, folder, strings.Fields(flags)...)
		rows := map[float64][]string{}
		removed := 0
		for _, shape := range shapes {
			switch shape.Class {
			case "node":
				rows[shape.Text[0].Y] = append(rows[shape.Text[0].Y], shape.Text[0].Text)
			case "edge removed":
				removed++
			}
		}
		if removed == 0 || removed != len(res.RemovedArcs) || len(rows) != len(res.Layers) {
			t.Fatalf("%q: %d removed arcs and %d rows, want %d and %d", flags, removed, len(rows), len(res.RemovedArcs), len(res.Layers))
		}
		for i, y := range slices.Sorted(maps.Keys(rows)) {
			slices.Sort(rows[y])
			slices.Sort(res.Layers[i])
			if !slices.Equal(rows[y], res.Layers[i]) {
				t.Errorf("%q: row %d has %q, want %q", flags, i+1, rows[y], res.Layers[i])
			}
		}
	}
}

func TestGraphvizShowsLabelsAsText(t *testing.T) {
	t.Parallel()
	needPrograms(t, "dot")
	shown := map[string]string{
		"two\nlines":                 `two\nlines`,
		"bell\a":                     `bell\a`,
		strings.Repeat("long", 9000): strings.Repeat("long", 33) + "l…ng" + strings.Repeat("long", 16),
	}
	for _, label := range []string{
		`say "hi"`, `C:\dir\`, `\N`, `\G\l`, `two\nlines`, `<b>html</b>`, `&amp; &#65;`, "node", "digraph", "subgraph",
		`a" -> "b`, "x:port", "{a|b}", "%1", "#1", "#2", "// note", "/* open", "layer1", "Zürich 東京",
	} {
		shown[label] = label
	}
	var links, want []string
	for label, text := range shown {
		quoted, err := json.Marshal(label)
		if err != nil {
			t.Fatal(err)
		}
		links = append(links, fmt.Sprintf(`{"source": "hub", "target": %s}`, quoted))
		want = append(want, text)
	}
	folder := t.TempDir()
	graph := `{"directed": true, "links": [` + strings.Join(links, ",") + "]}"
	if err := os.WriteFile(filepath.Join(folder, "graph.json"), []byte(graph), 0o666); err != nil {
		t.Fatal(err)
	}

	_, shapes := drawLayers(t, folder, "graph.json")
	var got []string
	for _, shape := range shapes {
		for _, text := range shape.Text {
			got = append(got, text.Text)
		}
	}
	want = append(want, "hub")
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) || len(shapes) != len(want)+len(links) {
		t.Errorf("%d shapes show\n%q, want\n%q", len(shapes), got, want)
	}
}
