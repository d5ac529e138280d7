package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

// weighted has the arcs a→b of weight 2, b→c and c→a.
const weighted = "a: 0 2 0 / b: 0 0 1 / c: 1 0 0"

func TestNodeLinkJSONIsReadAsEachToolWritesIt(t *testing.T) {
	t.Parallel()
	const (
		byID       = `[{"source": "a", "target": "b", "weight": 2}, {"source": "b", "target": "c"}, {"source": "c", "target": "a", "weight": null}]`
		byPosition = `[{"source": 0, "target": 1, "weight": 2}, {"source": 1, "target": 2}, {"source": 2, "target": 0}]`
		ids        = `[{"id": "a"}, {"id": "b"}, {"id": "c"}]`
		names      = `[{"name": "a"}, {"name": "b"}, {"name": "c"}]`
	)
	checkReadings(t, alike(weighted,
		`{"directed": true, "multigraph": false, "graph": {"nodes": 3}, "nodes": `+ids+`, "edges": `+byID+`}`,
		`{"links": `+byID+`, "layout": {"directed": false}, "nodes": `+names+`}`,
		`{"links": `+byPosition+`, "nodes": `+names+`}`,
		`{"nodes": `+ids+`, "links": `+byPosition+`}`,
		`{"nodes": ["a", "b", "c"], "edges": [["a", "b", 2], ["b", "c"], ["c", "a", {}]]}`,
		`{"adjacency": [[{"id": "b", "weight": 2}], [{"id": "c"}], [{"id": "a"}]], "directed": true, "nodes": `+ids+`}`,
		`{"graphs": [{"nodes": {"a": {}, "b": {}, "c": {"metadata": {}}}, "edges": `+byID+`}]}`,
		`{"nodes": `+ids+`, "links": [{"source": {"id": "a", "x": 1}, "target": {"id": "b"}, "weight": "2"}, {"source": "b", "target": "c"}, {"source": "c", "target": "a"}]}`,
		`{"nodes": [{"id": 7, "label": "a"}, {"id": 1, "label": "b"}, {"id": 0, "label": "c"}], "edges": [{"from": 7, "to": 1, "weight": 2}, {"from": 1, "to": 0}, {"from": 0, "to": 7.0}]}`,
		`{"options": {"type": "mixed"}, "nodes": [{"key": "1", "attributes": {"label": "a"}}, {"key": "b"}, {"key": "c"}], "edges": [{"key": "9", "source": "1", "target": "b", "attributes": {"weight": 2}},
			{"source": "b", "target": "c"}, {"source": "c", "target": "1"}, {"source": "c", "target": "b", "undirected": true}]}`,
		`{"elements": {"nodes": [{"data": {"id": "a", "tags": ["x", "y"]}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}], "edges": [{"data": {"id": "e", "source": "a", "target": "b", "weight": 2}},
			{"data": {"source": "b", "target": "c"}}, {"data": {"source": "c", "target": "a"}}]}}`,
		`[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "e", "source": "a", "target": "b", "weight": 2}}, {"data": {"id": "c"}},
			{"data": {"source": "b", "target": "c"}}, {"data": {"source": "c", "target": "a"}}]`,
	)...)
	checkReadings(t,
		reading{text: `{"nodes": [{"id": [0, "x"]}, {"id": [1]}], "links": [{"source": [1], "target": [0, "x"]}]}`, want: "(0, 'x'): 0 0 / (1,): 1 0"},
		reading{text: `{"nodes": ` + ids + `, "links": ` + byID + `, "directed": false}`, want: "f: the graph is undirected"},
		reading{text: `{"options": {"type": "undirected"}, "nodes": ` + ids + `, "edges": ` + byID + `}`, want: "f: the graph is undirected"},
		reading{text: `{"nodes": [{"id": "a"}, {"id": "b"}],` + "\n" + `"links": ` + byID + `}`, want: `f:2: the edge names node "c", which is never declared`},
		reading{text: `{"nodes": ["a", "b", "c",` + "\n" + `"a"], "links": ` + byID + `}`, want: `f:2: node "a" is declared twice`},
		reading{text: `{"nodes": ` + ids + `, "links": ` + byID + `, "edges": ` + byID + `}`, want: `f:1: "edges" is a second list of arcs`},
		reading{text: `{"nodes": ` + ids + `, "links": [{"source": "a", "target": null}]}`, want: "f:1: the arc's target is missing"},
		reading{text: `{"nodes": ` + ids + `, "links": [{"source": "a", "target": "b", "weight": [1]}]}`, want: "f:1: the weight"},
		reading{text: `{"nodes": ` + ids + `, "links": [{"source": "a", "target": "b"}`, want: "f:1: the JSON is cut short"},
		reading{text: `{"nodes": ` + ids + `}`, want: "f: this JSON has no list of links"},
	)
}

func TestNumbersInLinksAreIDsOrPositions(t *testing.T) {
	t.Parallel()
	graph := func(mark, first, second string) string {
		return `{` + mark + `"nodes": [{"id": ` + first + `, "name": "a"}, {"id": ` + second + `, "name": "b"}], "links": [{"source": 0, "target": 1}]}`
	}
	const networkX, forth, back = `"multigraph": false, `, "a: 0 1 / b: 0 0", "a: 0 0 / b: 1 0"
	checkReadings(t,
		reading{text: graph(networkX, "1", "0"), want: back},
		reading{text: graph(networkX, `"1"`, `"0"`), want: forth},
		reading{text: graph("", "1", "0"), want: back, notice: "could be positions"},
		reading{text: graph("", "1", "2"), want: forth, notice: "read as positions"},
		reading{text: graph("", `"0"`, `"1"`), want: forth},
		reading{text: graph("", `"1"`, `"0"`), want: "f:1: the numbers in the links could be"},
		reading{text: `{"nodes": [{"name": "1"}, {"name": "0"}], "links": [{"source": 0, "target": 1}]}`, want: "1: 0 1 / 0: 0 0"},
	)
}

func TestListsOfArcsAndOfTargetsInJSON(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike(weighted,
		`[{"Source": "a", "Target": "b", "weight": 2}, {"Source": "b", "Target": "c"}, {"Source": "c", "Target": "a"}]`,
		`{"from_id": "a", "to_id": "b", "weight": 2, "source": "web"}`+"\n"+`{"from_id": "b", "to_id": "c"}`+"\n\n"+`{"from_id": "c", "to_id": "a"}`,
		`{"title": "x", "data": {"flows": [{"src": "a", "dst": "b", "weight": 2}, {"src": "b", "dst": "c"}, {"src": "c", "dst": "a"}]}}`,
		`[["From", "To", "Weight"], ["a", "b", 2], ["b", "c", 1], ["c", "a", 1]]`,
		`["a", "b"]`+"\n"+`["a", "b"]`+"\n"+`["b", "c"]`+"\n"+`["c", "a"]`,
		`{"a": ["b", "b"], "b": ["c"], "c": ["a"]}`,
		`{"a": {"b": 2, "c": null}, "b": {"c": 1}, "c": {"a": 1}}`,
		`{"a": {"b": {"weight": 2}}, "b": {"c": {}}, "c": {"a": {}}}`,
		`{"a": [["b", 2]], "b": [{"target": "c"}], "c": [{"id": "a"}]}`,
		`[{"name": "a", "imports": ["b", "b"]}, {"name": "b", "imports": ["c"]}, {"name": "c", "imports": ["a"]}]`,
	)...)
	const calls = `[{"data": {"from": "a", "to": "b", "calls": 3}}]`
	checkReadings(t,
		reading{text: `{"app.js": ["log.js", "fs"], "log.js": [], "App.js": null}`, want: "app.js: 0 1 0 1 / log.js: 0 0 0 0 / App.js: 0 0 0 0 / fs: 0 0 0 0"},
		reading{text: `[[0, 1, 5], [1, 2, 7], [2, 0, 1], [0, 2, 4]]`, want: "0: 0 5 4 / 1: 0 0 7 / 2: 1 0 0"},
		reading{text: calls, want: "a: 0 1 / b: 0 0", notice: "--weight calls", offers: "--from json --weight calls"},
		reading{text: calls, opt: format.Options{Weight: "calls"}, want: "a: 0 3 / b: 0 0"},
		reading{text: calls, opt: format.Options{Weight: "data.calls"}, want: "a: 0 3 / b: 0 0"},
		reading{text: `[{"from": "a", "to": "b"},` + "\n" + `{"from": "b"}]`, want: "f:2: this entry is not an arc"},
	)
}

func TestAJSONGraphMayGoOnPastTheHead(t *testing.T) {
	t.Parallel()
	var nodes strings.Builder
	for u := range 9000 {
		fmt.Fprintf(&nodes, `{"id": "n%d"}, `, u)
	}
	graph := `"nodes": [` + nodes.String() + `{"id": "z"}], "links": [{"source": "z", "target": "n1"}]}`
	in, err := format.Read(strings.NewReader("{"+graph), "f", format.Options{})
	if err != nil || in.N() != 9001 || in.Weight(9000, 1) != 1 {
		t.Errorf("the links after many nodes were misread: %v", err)
	}
	checkReadings(t, reading{text: `{"notes": [` + nodes.String() + "{}], " + graph, want: "f: this JSON holds no list of games", offers: "--from json"})
	_, err = format.Read(strings.NewReader(`{"notes": [`+nodes.String()+"{}], "+graph), "f", format.Options{})
	wantError(t, err, "--from json")
}

func TestALargeGraphOffersOnlyWeightsThatWork(t *testing.T) {
	t.Parallel()
	arc := `{"from": "a", "to": "b", "flow": 2, "one": 1, "year": 2020}, `
	var notices string
	_, err := format.Read(strings.NewReader("["+strings.Repeat(arc, 20_000)+`{"from": "b", "to": "a", "year": "?"}]`), "f",
		format.Options{Notice: func(s string) { notices += s }})
	if err != nil || strings.Count(notices, "--weight") != 1 || !strings.Contains(notices, "--weight flow   2 items; line 1 puts a above b, by 2") {
		t.Errorf("got %v and the notices %q", err, notices)
	}
}

func TestJSONThatIsNoGraphIsRefusedWithTheWayOut(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		`{"ida": ["x", "y", "z"], "jon": ["y", "x"]}`,
		`{"1": [2, 1, 3], "2": [1, 2, 3], "3": [3, 1, 2], "4": [1, 3, 2]}`,
		`{"1": [2, 1], "2": [3], "3": [3, 1], "4": [1], "5": [2, 3], "6": [1, 2]}`,
		`{"ida": ["jon", "kim"], "jon": ["kim", "ida"], "kim": ["ida", "jon"]}`,
		`{"0": [0, 2, 2], "1": [1, 0, 1], "2": [0, 0, 0]}`,
		`{"ida": {"x": 5, "y": 3}, "jon": {"x": 1, "y": 4}}`,
		`{"source": ["a", "b"], "target": ["b", "c"]}`,
		`{"a": {"b": {"0": {"weight": 2}, "1": {"weight": 3}}}, "b": {}}`,
		`{"include": ["src"], "exclude": ["dist"]}`,
		`{"name": "app", "files": ["name"], "dependencies": {"log": "^1.0"}}`,
		`[["x", "y", "z"], ["y", "x", "z"]]`,
		`[["w", "x", "y", "z"], ["y", "x", "z", "w"]]`,
		`[[1, 2, 3], [2, 1, 3], [3, 1, 2], [1, 3, 2]]`,
		`[[0, 7, 9], [3, 0, 4], [5, 6, 0]]`,
		`[[0, 3], [1, 0]]`,
		`[[1.5, 2.5], [2.5, 3]]`,
		`[["ida", 31], ["jon", 45], ["kim", 28]]`,
		`[["m1", "t1", 7], ["m1", "t2", 8], ["m2", "t1", 6], ["m2", "t2", 9]]`,
		`[["a", "b", 1], ["b", "c", 0], ["c", "a", 0.5], ["a", "c", 1]]`,
		`[{"voter": "ida", "ranking": ["x", "y"]}]`,
		`[{"from": "2024-01-01", "to": "2024-02-01"}, {"from": "2024-02-01", "to": "2024-03-01"}]`,
	} {
		for _, from := range []format.Format{"", format.JSON} {
			_, err := format.Read(strings.NewReader(text), "f", format.Options{From: from})
			if err == nil || !strings.HasSuffix(err.Error(), "three columns from,to,weight") {
				t.Errorf("%s, from %q: got %v", text, from, err)
			}
		}
	}
}

func TestDoubtfulJSONIsReadOnlyWhenNamed(t *testing.T) {
	t.Parallel()
	const square, copies = `{"a": {"a": 0, "b": 3}, "b": {"a": 1, "b": 0}}`, `{"copy": [{"from": "a", "to": "b"}]}`
	named := format.Options{From: format.JSON}
	checkReadings(t,
		reading{text: square, want: "f: this is a square matrix", offers: "--from json | --from json --transpose"},
		reading{text: square, opt: named, want: "a: 0 3 / b: 1 0", notice: "--transpose", offers: "--from json --transpose"},
		reading{text: "[[1, 2], [2, 3]]", want: "f: the rows could be arcs, or a square matrix", offers: "--from json"},
		reading{text: "[[1, 2], [2, 3]]", opt: named, want: "1: 0 1 0 / 2: 0 0 1 / 3: 0 0 0"},
		reading{text: copies, want: `f: no item of "copy" is on both sides`, offers: "--from json"},
		reading{text: copies, opt: named, want: "a: 0 1 / b: 0 0"},
	)
}

func TestJSONWithAnOutcomeIsGames(t *testing.T) {
	t.Parallel()
	const won = `[{"source": "a", "target": "b", "winner": "b"}, {"source": "b", "target": "a", "winner": "b"}]`
	const coded = `[{"from": "a", "to": "b", "result": 0}, {"from": "b", "to": "a", "result": 1}]`
	checkReadings(t, alike("a: 0 0 / b: 2 0",
		won,
		`{"nodes": [{"id": 1, "home": "a", "away": "b", "score": "0-1"}, {"id": 2, "home": "b", "away": "a", "score": "1-0"}]}`,
		`[{"home": "a", "away": "b", "winner": "b", "from": "x", "to": "y"}, {"home": "b", "away": "a", "winner": "b", "from": "y", "to": "z"}]`,
	)...)
	checkReadings(t,
		reading{text: won, opt: format.Options{From: format.JSON}, want: `f:1: "winner" could change who won`, offers: "--from matches --columns source,target,winner"},
		reading{text: `{"nodes": [{"id": "a"}, {"id": "b"}], "links": ` + won + "}", want: `f:1: "winner" could change who won`, offers: "--from matches --columns source,target,winner"},
		reading{text: coded, want: `f:1: "result" could change who won`, offers: "--from matches --columns from,to,result"},
		reading{text: coded, opt: format.Options{Columns: "from,to,result"}, want: "a: 0 0 / b: 2 0"},
		reading{text: coded, opt: format.Options{Weight: "result"}, want: "a: 0 0 / b: 1 0"},
	)
}

func TestWhereKeepsTheObjectsThatPass(t *testing.T) {
	t.Parallel()
	const (
		arcs  = `[{"from": "a", "to": "x", "kind": "type"}, {"from": "a", "to": "b", "kind": "call", "year": 2021}, {"from": "b", "to": "a", "year": 999}]`
		games = `[{"left": "a", "right": "x", "winner": "a", "at": {"year": 2019}}, {"left": "a", "right": "b", "winner": "b", "at": {"year": 2024}}]`
	)
	where := func(tests ...string) format.Options { return format.Options{Where: tests} }
	checkReadings(t,
		reading{text: arcs, opt: where("kind!=Type"), want: "a: 0 1 / b: 1 0", offers: "--from json --weight year --where 'kind!=Type'"},
		reading{text: arcs, opt: where("kind!=type", "year>=2020"), want: "a: 0 1 / b: 0 0", offers: "--from json --weight year --where 'kind!=type' --where 'year>=2020'"},
		reading{text: `{"nodes": ["x", "a", "b"], "links": ` + arcs + "}", opt: where("kind=call"), want: "x: 0 0 0 / a: 0 0 1 / b: 0 0 0", offers: "--from json --weight year --where kind=call"},
		reading{text: arcs, opt: where("kind=use"), want: `f: --where kind=use keeps no row: "kind" holds "type", "call"`},
		reading{text: arcs, opt: where("sort!=type"), want: `f: --where: no arc has the field "sort"`},
		reading{text: games, opt: where("at.year>2020"), want: "a: 0 0 / b: 1 0"},
		reading{text: games, opt: where("at.year=2000"), want: `f: --where at.year=2000 keeps no row`},
		reading{text: games, opt: where("season=1"), want: `f: --where: "season" is no column`},
	)
}

func TestLeavingArcsOutDoesNotChangeWhatTheNumbersMean(t *testing.T) {
	t.Parallel()
	const graph = `{"nodes": [{"id": 1, "name": "a"}, {"id": 2, "name": "b"}, {"id": 3, "name": "c"}],
		"links": [{"source": 0, "target": 1, "kind": "x"}, {"source": 1, "target": 2, "kind": "y"}]}`
	checkReadings(t, reading{text: graph, opt: format.Options{Where: []string{"kind=y"}}, want: "a: 0 0 0 / b: 0 0 1 / c: 0 0 0"})
}

func FuzzJSONGraph(f *testing.F) {
	fuzzFormat(f, format.JSON, graphSeed("node-link"), graphSeed("json-arcs"), `{"a": ["b", ["c", 2]], "b": {"a": 1.5}}`, "[1, 2, 9]\n[2, 3]",
		`{"adjacency": [[{"id": [0, 1]}]], "nodes": [{"id": [0, 1]}], "graphs": [{"options": {"type": "directed"}}]}`,
		`[{"data": {"id": "a"}}, {"data": {"source": "a", "target": {"id": "a"}}}]`, `[{"id": "a", "deps": ["b"]}, {"id": "b"}]`)
}

func TestValueWeighsArcsInJSONThatHaveNoWeight(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]int64{
		`{"links": [{"source": "a", "target": "b", "value": 3}]}`:              3,
		`{"links": [{"source": "a", "target": "b", "value": 3, "weight": 5}]}`: 5,
		`{"links": [{"source": "a", "target": "b", "value": "red"}]}`:          1,
	} {
		in, err := format.Read(strings.NewReader(text), "f", format.Options{})
		if err != nil || in.Total() != want {
			t.Errorf("%s gave %v, and should weigh %d", text, err, want)
		}
	}
}

func TestAttributesDoNotOverrideTheKeysOfAFormat(t *testing.T) {
	t.Parallel()
	const nodes = `"multigraph": false, "nodes": [{"ID": "b", "id": "a"}, {"id": "b"}]`
	checkReadings(t, alike("a: 0 1 / b: 0 0",
		`{`+nodes+`, "edges": [{"Source": "b", "Target": "a", "from": "b", "to": "a", "source": "a", "target": "b"}]}`,
		`{`+nodes+`, "adjacency": [[{"to": "a", "target": "x", "id": "b"}], []]}`,
		`{`+nodes+`, "edges": [{"metadata": {"source": "b", "target": "a"}, "from": "a", "to": "b"}]}`,
		`{"nodes": [{"key": "a", "attributes": {"id": "b"}}, {"key": "b", "attributes": {"id": "a"}}], "edges": [{"source": "a", "target": "b"}]}`,
		`<graphml xmlns:x="x"><graph><node id="a"/><node x:id="c" id="b"/><edge x:source="b" source="a" target="b"/></graph></graphml>`,
	)...)
}

func TestANumberAndItsTextAreDifferentNodes(t *testing.T) {
	t.Parallel()
	const nodes, links = `"nodes": [{"id": 1}, {"id": "1"}, {"id": 0}]`, `"links": [{"source": "1", "target": 1}, {"source": 1, "target": 0}]`
	checkReadings(t,
		reading{text: `{` + nodes + `, ` + links + `}`, want: "1: 0 0 1 / '1': 1 0 0 / 0: 0 0 0"},
		reading{text: `{"multigraph": false, ` + nodes + `, "links": [{"source": 1, "target": 0}]}`, want: "1: 0 0 1 / '1': 0 0 0 / 0: 0 0 0"},
		reading{text: `{` + links + `, ` + nodes + `}`, want: "f:1: some ids differ only in their quotes"},
	)
}

func TestPythonsNaNIsAFaultOnlyWhereItCounts(t *testing.T) {
	t.Parallel()
	arc := func(fields string) string {
		return `{"nodes": ["a", "\" NaN"], "links": [{"source": "a", ` + fields + `}]}`
	}
	const target = `"target": "\" NaN", `
	checkReadings(t,
		reading{text: arc(target + `"weight": 2, "x": [` + strings.Repeat("NaN,-Infinity, ", 2000) + `Infinity]`), want: `a: 0 2 / " NaN: 0 0`},
		reading{text: arc(target + `"weight": NaN`), want: `f:1: the weight "NaN"`},
		reading{text: arc(target + `"value": -Infinity`), want: `f:1: the weight "-Infinity"`},
		reading{text: arc(`"target": NaN`), want: "f:1: the arc's target is missing"},
	)
}

func TestEachArcHasItsOwnWeightOrValue(t *testing.T) {
	t.Parallel()
	arcs := func(first, second string) string {
		return `[{"from": "a", "to": "b"` + first + `}, {"from": "b", "to": "a"` + second + `}]`
	}
	checkReadings(t,
		reading{text: arcs(`, "value": 2`, `, "value": 3, "weight": 9`), want: "a: 0 2 / b: 9 0", notice: `weighed by their "value"`},
		reading{text: arcs(`, "weight": 9`, `, "value": 3`), want: "a: 0 9 / b: 3 0", notice: `weighed by their "value"`},
		reading{text: arcs("", `, "value": 3`), want: "a: 0 1 / b: 3 0"},
		reading{text: arcs(`, "value": "calls"`, ""), want: "a: 0 1 / b: 1 0"},
		reading{text: arcs(`, "value": "many"`, `, "value": 3`), want: `f:1: the weight "many" is not a number`},
	)
}
