package format_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lop/lop/internal/testkit"
	"github.com/lop/lop/models/format"
	"gonum.org/v1/gonum/graph/formats/dot"
	"pgregory.net/rapid"
)

const triangle = "a: 0 1 0 / b: 0 0 1 / c: 1 0 0"

func TestDOTIsReadAsGraphvizReadsIt(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike(triangle,
		"digraph{a->b->c->a}",
		"/* x */\r# 1\rDiGraph \"G\" {\r rankdir=LR; node [weight=9]\r a:p:n -> b:s; b -> c [label=<<b>x</b>>][color=red]; c -> a } // end",
		`digraph { "a" -> <b>; "" + "b" -> c [label="\"]"]; subgraph s { c -> a } }`,
		"strict digraph { a -> b; a -> b; b -> c [weight=4]; b -> c [weight=1]; c -> a; edge [weight=7]; c -> a }",
	)...)
	checkReadings(t,
		reading{text: "digraph { {a b a} -> subgraph { c {d} } [weight=2] }", want: "a: 0 0 2 2 / b: 0 0 2 2 / c: 0 0 0 0 / d: 0 0 0 0"},
		reading{text: "digraph { subgraph s {a} b -> subgraph s {c} }", want: "a: 0 0 0 / b: 1 0 1 / c: 0 0 0"},
		reading{text: "digraph { a, b -> c }", want: "a: 0 0 1 / b: 0 0 1 / c: 0 0 0"},
		reading{text: "digraph { edge [weight=2]; { a -> b; edge [weight=1.234]; b -> a } a -> b }", want: "a: 0 4 / b: 1.234 0"},
		reading{text: `digraph { a -> A; "node" }`, want: "a: 0 1 0 / A: 0 0 0 / node: 0 0 0"},
		reading{text: "digraph { a -> b [dir=back] }", want: "a: 0 1 / b: 0 0", notice: "changes only the drawing"},
		reading{text: "digraph { a -> b [calls=3] }", want: "a: 0 1 / b: 0 0", notice: "--weight calls", offers: "--from dot --weight calls"},
		reading{text: "digraph { a -> b [calls=3] }", opt: format.Options{Weight: "calls"}, want: "a: 0 3 / b: 0 0"},
		reading{text: "digraph { a -> b [calls=3] }", opt: format.Options{Weight: "cost"}, want: `f: --weight: no arc has the attribute "cost"` + "\n  --from dot --weight calls", offers: "--from dot --weight calls"},
	)
}

func TestDOTHasBlankWeightsAndKeys(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("a: 0 1 / b: 5 0",
		`digraph { edge [weight=5]; a -> b [weight=""]; b -> a }`,
		`digraph { edge [weight=5]; { edge [weight=""]; a -> b } b -> a }`,
		`digraph { a -> b [key=k, weight=3]; a -> b [key=k, weight=""]; b -> a [key=k, weight=2]; b -> a [key=l, weight=3] }`,
		`digraph { a -> b [key=1]; edge [weight=5]; { a:n -> b [key=1] } b -> a [key=1] }`,
		`digraph { edge [key=k]; a -> b; b -> a [Key=k, weight=2]; b -> a [Key=k, weight=3] }`,
		`strict digraph { a -> b [key=k]; a -> b [key=l, weight=9]; b -> a [key=k]; b -> a [weight=5] }`,
	)...)
}

func TestTheExactNameOfTheWeightWins(t *testing.T) {
	t.Parallel()
	const keys = `<key id="w" for="edge" attr.name="weight"/><key id="W" for="edge" attr.name="Weight"><default>7</default></key>`
	checkReadings(t, alike("a: 0 5 / b: 2 0",
		"digraph { a -> b [weight=5, Weight=1]; b -> a [WEIGHT=2] }",
		`digraph { edge [weight=5]; a -> b [Weight=1]; b -> a [Weight="2 kg", weight=2] }`,
		`graph [ directed 1 node [ id 1 Id 9 label "a" Label "x" ] node [ ID 2 Label "b" ]
			edge [ source 1 target 2 Source 7 weight 5 Weight 1 ] edge [ Source 2 Target 1 Weight 2 ] ]`,
		graphML(keys, "directed", `<node id="a"/><node id="b"/><edge source="a" target="b"><data key="w">5</data><data key="W">1</data></edge>
			<edge source="b" target="a"><data key="W">2</data></edge>`),
		"a b {'weight': 5, 'Weight': 1}\nb a {'Weight': 2}\n",
		`[{"from": "a", "to": "b", "weight": 5, "Weight": 1}, {"from": "b", "to": "a", "Weight": 2}]`,
	)...)
	checkReadings(t,
		reading{text: "digraph { a -> b [Weight=1, weight=5] }", opt: format.Options{Weight: "Weight"}, want: "a: 0 1 / b: 0 0"},
		reading{text: "digraph {\na -> b [Weight=heavy] }", want: `f:2: the weight "heavy" is not a number`},
	)
}

func TestFaultyDOTIsRefusedAtItsLine(t *testing.T) {
	t.Parallel()
	var many strings.Builder
	for u := range 2000 {
		fmt.Fprint(&many, " ", u)
	}
	checkReadings(t,
		reading{text: "graph { a -- b }", want: "f:1: the graph is undirected"},
		reading{text: "digraph {\na -> b\n", want: "f:3: the file ends where"},
		reading{text: "digraph {\na -> b [weight=heavy] }", want: `f:2: the weight "heavy" is not a number`},
		reading{text: "digraph {\na -> \"b }", want: "f:2: the quote that opens here"},
		reading{text: "digraph { my-app -> b }", want: "f:1: a name that holds a hyphen"},
		reading{text: "digraph {}\ndigraph {}", want: "f:2: a second graph"},
		reading{text: "Title\ndigraph { a -> b }", want: `f:1: "Title" stands where`},
		reading{text: "digraph " + strings.Repeat("{", 1e6), want: "f:1: subgraphs nest deeper"},
		reading{text: fmt.Sprintf("digraph { {%[1]s} -> {%[1]s} }", &many), want: "f:1: the subgraphs multiply out"},
	)
}

func TestDOTThatGonumParsesIsRead(t *testing.T) {
	t.Parallel()
	pieces := []string{"a", `"b c"`, "<d>", "-1.5", "->", "->", "{", "}", "subgraph s {", ";", ":n", "[x=y]", "edge [weight=2]", "k=v", "/* } */"}
	testkit.Check(t, func(t *rapid.T) {
		text := "digraph { " + strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 8).Draw(t, "pieces"), " ") + " }"
		_, theirs := dot.ParseString(text)
		if _, ours := format.Read(strings.NewReader(text), "f", format.Options{}); theirs == nil && ours != nil {
			t.Fatalf("%s: %v", text, ours)
		}
	})
}

func graphML(keys, direction, body string) string {
	return `<?xml version="1.0"?>` + "\n<graphml>" + keys + `<graph edgedefault="` + direction + `">` + body + "</graph></graphml>"
}

func TestGraphMLHasKeysDefaultsAndNestedGraphs(t *testing.T) {
	t.Parallel()
	const (
		nodes = `<node id="a"/><node id="b"/>`
		ab    = `<edge source="a" target="b"/>`
	)
	checkReadings(t,
		reading{text: graphML(`<key id="d" for="edge" attr.name="weight"><default>2</default></key>`, "directed",
			ab+nodes+`<edge source="b" target="a"><data key="d"> 0.5 </data></edge>`), want: "a: 0 2 / b: 0.5 0"},
		reading{text: graphML(`<key id="d" for="node" attr.name="name"/>`, "directed",
			`<node id="a"><graph><node id="b"><data key="d">R&amp;D</data></node></graph><data key="d">top</data></node>`+ab), want: "top: 0 1 / R&D: 0 0"},
		reading{text: graphML("", "directed", `<node id="a"><data key="g"><y:NodeLabel>x<y:Model/></y:NodeLabel></data></node>`), want: "x: 0"},
		reading{text: graphML("", "undirected", nodes+ab+`<edge source="b" target="a" directed="true"/>`), want: "a: 0 0 / b: 1 0", notice: "1 undirected edge"},
		reading{text: "<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node id='\xe9'/></graph></graphml>", want: "é: 0"},
		reading{text: graphML("", "undirected", nodes+ab), want: "f: the graph is undirected"},
		reading{text: graphML("", "directed", ab), want: `f:2: the edge names node "a", which is never declared`},
		reading{text: graphML("", "directed", nodes+nodes), want: `f:2: node "a" is declared twice`},
		reading{text: graphML("", "directed", "<hyperedge/>"), want: "f:2: a <hyperedge> cannot"},
		reading{text: "<graphml><graph>" + nodes, want: "f:1: it is cut short within <graph>"},
		reading{text: "<graphml>" + strings.Repeat("<a>", 1e5), want: "f:1: elements nest deeper"},
		reading{text: `<!DOCTYPE graphml [<!ENTITY x "xx"><!ENTITY y "&x;&x;">]><graphml><graph><node id="&y;"/></graph></graphml>`, want: "f:1: the XML is faulty: invalid character entity"},
	)
}

func TestGMLLabelsItsNodes(t *testing.T) {
	t.Parallel()
	const edge = " edge [ source 1 target 2 value 3 graphics [ width 2 ] ] "
	checkReadings(t,
		reading{text: "Creator \"x\"\ngraph\n[" + edge + `node [ id 1 label "a&amp;]" ] node [ id 2 ] directed 1 ]`, want: "a&]: 0 1 / 2: 0 0", notice: "--weight value", offers: "--from gml --weight value"},
		reading{text: `graph [ directed 1 node [ id 1 label "a" ] node [ id 2 label "a" ]` + edge + "]", opt: format.Options{Weight: "value"}, want: "a (1): 0 3 / a (2): 0 0", notice: "several nodes"},
		reading{text: "graph [ node [ id 1 ] node [ id 2 ]" + edge + "]", want: "f:1: the graph is undirected"},
		reading{text: "graph [ directed 1\nnode [ id 1", want: "f:2: the file ends before the list"},
		reading{text: "graph [ directed 1 edge [ source 1 ] ]", want: "f:1: the edge's target is missing"},
		reading{text: "graph [" + strings.Repeat("a [", 1e5), want: "f:1: lists nest deeper"},
	)
}

func TestAGMLEdgeHasItsOwnDirection(t *testing.T) {
	t.Parallel()
	const nodes, ab, ba = "graph [ node [ id 1 ] node [ id 2 ] ", "edge [ source 1 target 2 ", "edge [ source 2 target 1 "
	for _, text := range []string{
		nodes + "directed 1 " + ab + "] " + ba + "directed 0 ] ]",
		nodes + ab + "] " + ba + "directed 0.0 ] directed 1.0 ]",
		nodes + ab + "directed 1 ] " + ba + "] ]",
		nodes + "directed 0 " + ab + "directed 1 ] " + ba + "] ]",
	} {
		checkReadings(t, reading{text: text, want: "1: 0 1 / 2: 0 0", notice: "1 undirected edge"})
	}
	checkReadings(t, reading{text: nodes + "directed 1 " + ab + "directed 0 ] ]", want: "f: the graph is undirected"})
}

func TestPajekHasArcsListsAndMatrices(t *testing.T) {
	t.Parallel()
	const vertices = "*Network x\n*Vertices 3\n1 \"a\" 0.1 0.2\n2 b\n% note\n3 \"c\"\n"
	checkReadings(t, alike(triangle,
		vertices+"*Arcs\n1 2\n2 3 1 c Blue\n3 1 c Red\n*Edges\n",
		vertices+"*arcslist\n1 2\n2 3\n3 1\n*Partition p\n*Vertices 3\n1\n1\n2\n",
		vertices+"*Arcslist\n-1 2\n2 -3\n*Arcs\n-3 -1\n",
		vertices+"*Matrix\n0 1 0\n0 0 1\n1 0 0\n",
	)...)
	checkReadings(t,
		reading{text: "*Vertices 2\n*Arcs\n1 2 3\n*Edges\n1 2\n", want: "1: 0 3 / 2: 0 0", notice: "1 undirected edge"},
		reading{text: "*Vertices 2\n1 \"caf&#233;\"\n2 \"&#34;R&amp;D&#x22;\"\n*Arcs\n-1 2 -3\n", want: `café: 0 -3 / "R&amp;D": 0 0`},
		reading{text: vertices + "*Edges\n1 2\n", want: "f: the graph is undirected"},
		reading{text: vertices + "*Arcs\n1 4\n", want: `f:8: "4" is not one of the nodes 1 to 3`},
		reading{text: vertices + "*Matrix\n0 1 0\n", want: "f:7: the matrix ends after 3"},
		reading{text: "*Vertices 9000000\n*Arcs\n1 9000000\n", want: "f:1: 9000000 nodes are far more"},
	)
}

func TestMatrixMarketHasCoordinatesAndArrays(t *testing.T) {
	t.Parallel()
	const banner = "%%MatrixMarket matrix "
	checkReadings(t,
		reading{text: banner + "coordinate pattern general\n% note\n3 3 1\n2 1\n", want: "1: 0 0 0 / 2: 1 0 0 / 3: 0 0 0"},
		reading{text: banner + "array real general\n2 2\n9\n1.5\n3\n9\n", want: "1: 0 3 / 2: 1.5 0"},
		reading{text: banner + "array integer skew-symmetric\n3 3\n1\n2\n3\n", want: "1: 0 -1 -2 / 2: 1 0 -3 / 3: 2 3 0"},
		reading{text: banner + "coordinate integer skew-symmetric\n2 2 1\n2 1 5\n", want: "1: 0 -5 / 2: 5 0"},
		reading{text: banner + "coordinate real symmetric\n2 2 1\n2 1 5\n", want: "f:1: a symmetric matrix is an undirected graph"},
		reading{text: banner + "coordinate complex general\n", want: `f:1: the banner says "complex"`},
		reading{text: banner + "coordinate real general\n2 3 0\n", want: "f:2: the matrix has 2 rows and 3 columns"},
		reading{text: banner + "coordinate real general\n2 2 2\n1 2 1\n", want: "f:2: the file ends after 1 of the 2 entries"},
		reading{text: banner + "array real general\n9000000 9000000\n1\n", want: "f:2: the file ends after 1 of"},
	)
}

func TestDIMACSMustHoldWhatItAnnounces(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: "c note\np sp 3 2\nc\na 1 2 4\na 2 1 1\n", want: "1: 0 4 0 / 2: 1 0 0 / 3: 0 0 0"},
		reading{text: "p s27.p 2 1\na 1 2 4 9\n", want: "1: 0 4 / 2: 0 0", notice: "transit time"},
		reading{text: "p edge 2 1\ne 1 2\n", want: "f:2: the graph is undirected"},
		reading{text: "p sp 2 2\na 1 2 4\n", want: "f:1: the file ends after 1 of the 2 arcs"},
		reading{text: "p sp 99999999999 0\n", want: "f:1: 99999999999 items are over the limit"},
	)
}

func TestAdjacencyListsAndMakeRules(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike(triangle,
		"a: b\nb: c # why\nc: a\n",
		"CC = gcc\n.PHONY: a\na : \\\r\n  b\n\t$(CC) x: y > z\n\nb:: | c ; touch b\n%.o: %.c\nc: X = 1\nc: a\n",
	)...)
	adjacency := format.Options{From: format.Adjacency}
	checkReadings(t,
		reading{text: "x.o y.o: my\\ file.h\n", opt: adjacency, want: "x.o: 0 1 0 / my file.h: 0 0 0 / y.o: 0 1 0"},
		reading{text: "New York: Rome, Le Mans\nRome:\n", want: "New York: 0 1 1 / Rome: 0 0 0 / Le Mans: 0 0 0"},
		reading{text: "1: 2 3\n2: 3\n3:\n", want: "1: 0 1 1 / 2: 0 0 1 / 3: 0 0 0"},
		reading{text: "a b c\nb\nc a\n", opt: adjacency, want: "a: 0 1 1 / b: 0 0 0 / c: 1 0 0"},
		reading{text: "1 2 3\n2 3\n3 1\n", want: "f:2: column 3: the table is ragged", offers: "--from edges | --from adjacency"},
		reading{text: "a: b\nb: $(OBJECTS)\n", want: "f:2: the rule has a variable"},
		reading{text: "a: b\nb: c \\\n", want: "f:2: the file ends within a line"},
		reading{text: "a: b\nb: c=3 d\n", opt: adjacency, want: `f:2: "c=3" does not look like a name`},
		reading{text: "a: b\nb: [c]\n", want: `f:2: "[c]" does not look like a name`},
	)
}

func TestEdgesTakeAttributesAndFlags(t *testing.T) {
	t.Parallel()
	const want = "a: 0 2.5 / b: 1 0"
	one, none := 1, 0
	checkReadings(t,
		reading{text: "a b {'note': 'x, }', 'at': (1, 2), 'weight': np.float64(2.5)}\nb a {}\n", want: want},
		reading{text: "a,b,{'cost': 2.5}\nb,a,{}\n", opt: format.Options{Weight: "cost"}, want: want},
		reading{text: "year,prey,eater,kg\n1,b,a,2.5\n2,a,b,1\n", opt: format.Options{From: format.Edges, Columns: "eater,prey,kg"}, want: want, notice: `"year"`},
		reading{text: "a b 2.5 1999\nb a 1 2001\n", opt: format.Options{From: format.Edges, Columns: "A:C"}, want: want},
		reading{text: "from,to,count,cost\na,b,7,2.5\nb,a,7,1\n", opt: format.Options{Weight: "cost"}, want: want},
		reading{text: "2\na b 2.5\nb a 1\n", opt: format.Options{From: format.Edges, Header: &one}, want: want},
		reading{text: "from,to\nto,x\n", opt: format.Options{From: format.Edges, Header: &none}, want: "from: 0 1 0 / to: 0 0 1 / x: 0 0 0"},
		reading{text: "eater,prey\na,b\nb,c\nc,a\n", opt: format.Options{Header: &one}, want: triangle},
	)
}

func TestEdgesDoNotPassOverAnotherReading(t *testing.T) {
	t.Parallel()
	edges := format.Options{From: format.Edges}
	checkReadings(t,
		reading{text: "x,y\na,b\nb,a\n", want: "x: 0 1 0 0 / y: 0 0 0 0 / a: 0 0 0 1 / b: 0 0 1 0", offers: "--from edges --header 1"},
		reading{text: "2 2\n1 2\n2 1\n", opt: edges, want: "2: 0 1 / 1: 1 0", notice: "numbers of items and arcs"},
		reading{text: "3 2\n1 2\n2 3\n", opt: edges, want: "3: 0 1 0 / 2: 1 0 0 / 1: 0 1 0", notice: "numbers of items and arcs", offers: "--from edges --header 1"},
		reading{text: "first,second,result\na,b,0\nb,c,1\n", opt: edges, want: `f: "result" could change who won`, offers: "--from matches --columns first,second,result | --from edges --columns first,second"},
		reading{text: "one,other,outcome\na,b,0\nb,c,1\nc,a,1\n", opt: edges, want: `f: "outcome" could change who won`, offers: "--from matches --columns one,other,outcome | --from edges --columns one,other"},
		reading{text: "winner,loser,draw\na,b,true\n", opt: edges, want: `f: "draw" could change who won`, offers: "--from edges --columns winner,loser"},
		reading{text: "winner,loser,winner_score,loser_score\na,b,3,1\n", opt: edges, want: "a: 0 1 / b: 0 0", notice: "left out"},
		reading{text: "Ida,31\nJon,45\nKim,28\nLea,50\nMo,7\n", want: "f: which of these readings is meant?", offers: "--from scores --header 0 | --from scores | --from edges"},
	)
}

func TestLabelsInAnExportedMatrixAreNoSignature(t *testing.T) {
	t.Parallel()
	for _, label := range []string{"a: b \\", "x graph [", "<graphml>"} {
		checkReadings(t, reading{text: fmt.Sprintf("first\\second,0,%[1]s\n0,0,1\n%[1]s,0,0\n", label), want: "0: 0 1 / " + label + ": 0 0"})
	}
}

type weightedArc struct{ from, to, weight int }

// graphTexts writes a graph on the nodes 1 to n in each format that has weights.
func graphTexts(n int, arcs []weightedArc) map[string]string {
	write := func(head, node, middle, arc, tail string) string {
		var text strings.Builder
		text.WriteString(head)
		for u := 1; u <= n && node != ""; u++ {
			fmt.Fprintf(&text, node, u)
		}
		text.WriteString(middle)
		for _, a := range arcs {
			fmt.Fprintf(&text, arc, a.from, a.to, a.weight)
		}
		return text.String() + tail
	}
	return map[string]string{
		"edges":    write("from,to,weight\n", "%[1]d,%[1]d,0\n", "", "%d,%d,%d\n", ""),
		"networkx": write("", "%[1]d %[1]d {}\n", "", "%d %d {'weight': %d}\n", ""),
		"dot":      write("digraph {\n", "%d;\n", "", "%d -> %d [weight=%d];\n", "}"),
		"gml":      write("graph [ directed 1\n", "node [ id %d ]\n", "", "edge [ source %d target %d weight %d ]\n", "]"),
		"pajek":    write(fmt.Sprintln("*Vertices", n), "", "*Arcs\n", "%d %d %d\n", ""),
		"dimacs":   write(fmt.Sprintln("p sp", n, len(arcs)), "", "", "a %d %d %d\n", ""),
		"mtx":      write(fmt.Sprintln("%%MatrixMarket matrix coordinate integer general\n", n, n, len(arcs)), "", "", "%d %d %d\n", ""),
		"gexf": write(`<gexf><graph defaultedgetype="directed"><nodes>`, "<node id='%d'/>\n", "</nodes><edges>",
			"<edge source='%d' target='%d' weight='%d'/>\n", "</edges></graph></gexf>"),
		"node-link": withoutLastCommas(write(`{"nodes": [`, `{"id": %d},`+"\n", `], "edges": [`, `{"source": %d, "target": %d, "weight": %d},`+"\n", "]}")),
		"json-arcs": withoutLastCommas(write("[", `{"from": "%[1]d", "to": "%[1]d"},`+"\n", "", `{"from": "%d", "to": "%d", "weight": %d},`+"\n", "]")),
		"graphml": write(`<graphml><key id="w" for="edge" attr.name="weight"/><graph edgedefault="directed">`, "<node id='%d'/>\n", "",
			"<edge source='%d' target='%d'><data key='w'>%d</data></edge>\n", "</graph></graphml>"),
	}
}

func withoutLastCommas(json string) string { return strings.ReplaceAll(json, ",\n]", "]") }

// ruleText has a rule for each node, and for each unit of an arc's weight.
func ruleText(n int, arcs []weightedArc) string {
	var text strings.Builder
	for u := range n {
		fmt.Fprintf(&text, "%d:\n", u+1)
	}
	for _, a := range arcs {
		fmt.Fprintf(&text, "%d:%s\n", a.from, strings.Repeat(fmt.Sprint(" ", a.to), a.weight))
	}
	return text.String()
}

func TestEveryGraphFormatGivesTheSameWeights(t *testing.T) {
	t.Parallel()
	testkit.Check(t, func(t *rapid.T) {
		n, least := rapid.IntRange(1, 12).Draw(t, "n"), rapid.SampledFrom([]int{0, -9}).Draw(t, "least")
		arcs := rapid.SliceOf(rapid.Custom(func(t *rapid.T) weightedArc {
			node := rapid.IntRange(1, n)
			return weightedArc{node.Draw(t, "from"), node.Draw(t, "to"), rapid.IntRange(least, 9).Draw(t, "weight")}
		})).Draw(t, "arcs")
		sums := map[[2]int]int{}
		for _, a := range arcs {
			if a.from != a.to {
				sums[[2]int{a.from, a.to}] += a.weight
			}
		}
		rows := make([]string, n)
		for u := range rows {
			rows[u] = fmt.Sprint(u+1, ":")
			for v := range n {
				rows[u] += fmt.Sprint(" ", sums[[2]int{u + 1, v + 1}])
			}
		}
		check := func(text string, from format.Format) {
			summaries := 0
			in, err := format.Read(strings.NewReader(text), "f", format.Options{From: from, Summary: func(string) { summaries++ }})
			if err != nil || outline(in) != strings.Join(rows, " / ") || summaries != 1 {
				t.Fatalf("%s\nwas misread, with %d summaries: %v", text, summaries, err)
			}
		}
		for _, text := range graphTexts(n, arcs) {
			check(text, "")
		}
		if least == 0 {
			check(ruleText(n, arcs), format.Adjacency)
		}
	})
}

func BenchmarkAMillionArcs(b *testing.B) {
	const n = 100_000
	random, arcs := rand.New(rand.NewPCG(1, 2)), make([]weightedArc, 1_000_000)
	for i := range arcs {
		arcs[i] = weightedArc{1 + random.IntN(n), 1 + random.IntN(n), 1}
	}
	texts := graphTexts(n, arcs)
	texts["adjacency"] = ruleText(n, arcs)
	for name, text := range texts {
		b.Run(name, func(b *testing.B) {
			var opt format.Options
			if name == "adjacency" {
				opt.From = format.Adjacency
			}
			for b.Loop() {
				if _, err := format.Read(strings.NewReader(text), "f", opt); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func graphSeed(name string) string {
	return graphTexts(3, []weightedArc{{1, 2, 3}, {3, 1, -1}})[name]
}

func FuzzDOT(f *testing.F) {
	fuzzFormat(f, format.DOT, graphSeed("dot"), `strict digraph g { edge [weight=2] a:n -> subgraph s {b, "c"+"d"} -> <e> /* x */ }`)
}

func FuzzGraphML(f *testing.F) { fuzzFormat(f, format.GraphML, graphSeed("graphml")) }

func FuzzGML(f *testing.F) {
	fuzzFormat(f, format.GML, graphSeed("gml"), `graph [ node [ id 1 label "a" x [ y 1 ] ] ]`)
}

func FuzzPajek(f *testing.F) {
	fuzzFormat(f, format.Pajek, graphSeed("pajek"), "*Vertices 2\n1 \"a\"\n*Matrix\n0 1\n2 0\n*Arcslist\n1 2")
}

func FuzzMatrixMarket(f *testing.F) {
	fuzzFormat(f, format.MatrixMarket, graphSeed("mtx"), "%%MatrixMarket matrix array real skew-symmetric\n2 2\n1")
}

func FuzzDIMACS(f *testing.F) { fuzzFormat(f, format.DIMACS, graphSeed("dimacs")) }

func FuzzAdjacency(f *testing.F) {
	fuzzFormat(f, format.Adjacency, "X = 1\na b: c\\ d \\\n e$$\n\tcc\nc: a", "1 2 3\n2\n3 1")
}

func FuzzNetworkX(f *testing.F) { fuzzFormat(f, format.Edges, graphSeed("networkx")) }

func TestTheSignsOfMakeAreNoItems(t *testing.T) {
	t.Parallel()
	const want = "a: 0 1 0 / c: 0 0 0 / b: 0 1 0"
	checkReadings(t, alike(want, "a b &: c\n\ttouch a b\n", "a b&:: c\n", "a\u00a0b:\u00a0c\n\ttrue\n", "a b: .WAIT c\n\ttrue\na: private X = 1\n")...)
	checkReadings(t, reading{text: strings.Repeat("a: b\nb: c\n", 200) + "c: New York, a\n", want: "f:401: commas part the names here"})
	checkReadings(t, reading{text: "a b: c\n\ttrue\nd.o: %.o: %.c\n", want: want, notice: "pattern rules, as on line 3"})
}

func TestOnlyPointsMakeAnEdgeListLookLikeResults(t *testing.T) {
	t.Parallel()
	const arcs = "\na,b,4\nc,d,1\ne,c,1\ne,d,1\nf,b,2\nf,d,1\nc,b,3\n"
	for heading, want := range map[string]bool{"weight": false, "count": false, "points": true} {
		said := told("from,to,"+heading+arcs, "")
		if strings.Contains(said, "--from results") != want {
			t.Errorf("%s: got %q, want results to be offered: %t", heading, said, want)
		}
	}
}
