package format_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

// wholeFiles use most of the syntax of the formats whose readers go on after a fault.
var wholeFiles = map[format.Format][]string{
	format.Rankings: {
		"Vote\n3: A > B = C # north\nC > \"A\" ^2 * 4\nB\n",
		"#/Candidates: A; B; C\n#/Weight Allowed: true\nx || A > Y = B ^2\n2: C > A\n",
		"count,ranking\n12,Oak > Elm > Ash\n7,Ash > Oak\n",
	},
	format.PrefLib: {"# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: Oak\n3: 1,{2,3}\n1: 3,1\n", "2\n1,Oak\n2,Elm\n4,4,2\n3,1,2\n1,2,1\n"},
	format.BLT:     {"4 1\n-2\n[nick a b c d]\n(x) 1 1 c=4 0\n2 4 - 1\n1 3 0\n0\n\"A\"\n\"B\"\n\"C\"\n\"D\"\n\"T\"\n"},
	format.ABIF:    {"{\"ballotcount\": 4}\n=L:[Lisbon]\n3: L/5 > G/2 = [Turin]/2\n1: G/4, L/1\n"},
	format.DOT:     {"strict digraph g { edge [weight=2]\na:n -> subgraph s {b, \"c\"+\"d\"} -> <e> [key=k]; x=y }\n"},
	format.GML:     {"graph [ directed 1\nnode [ id 1 label \"a\" ] node [ id 2 x [ y 1 ] ]\nedge [ source 1 target 2 weight 3 ] ]\n"},
	format.Pajek:   {"*Vertices 2\n1 \"a\"\n2 b\n*Arcs\n1 2 3\n*Arcslist\n2 1\n*Matrix\n0 1\n4 0\n"},
	format.DIMACS:  {"c x\np sp 3 2\na 1 2 7\na 2 3 4 1\n"},
	format.MatrixMarket: {
		"%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 2\n2 1 7\n3 2 4\n",
		"%%MatrixMarket matrix array real general\n2 2\n0 1\n2 0\n",
	},
	format.GraphML: {`<graphml><key id="w" attr.name="weight"><default>2</default></key><graph edgedefault="directed">` +
		`<node id="a"><data key="label">A</data></node><node id="b"/><edge source="a" target="b"><data key="w">3</data></edge></graph></graphml>`},
	format.GEXF: {`<gexf><graph defaultedgetype="directed"><nodes><node id="a" label="A"/><node id="b"/></nodes>` +
		`<edges><edge source="a" target="b" weight="2"><attvalues><attvalue for="weight" value="3"/></attvalues></edge></edges></graph></gexf>`},
	format.JSON: {
		`{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b", "value": 2}]}`,
		`{"a": {"b": 2}, "b": {"c": {"weight": 3}}, "c": {}}`,
		`[{"name": "a", "imports": ["b", ["c", 2]]}, {"name": "b", "imports": []}]`,
		`[["a", "b", 2], ["b", "c", 3]]`,
	},
	format.Edges:     {"a b {'weight': 2}\nb c {}\n"},
	format.Adjacency: {"app: core \\\n log\n\tcc\ncore: log\nlog:\n"},
}

func TestADamagedFileIsReadOrRefusedByName(t *testing.T) {
	t.Parallel()
	for from, texts := range wholeFiles {
		for _, text := range texts {
			if _, err := format.Read(strings.NewReader(text), "f", format.Options{From: from}); err != nil {
				t.Errorf("%q is whole, but: %v", text, err)
			}
			for i := range len(text) {
				for _, damaged := range []string{text[:i], text[:i] + text[i+1:], text[:i] + "9" + text[i+1:]} {
					_, err := format.Read(strings.NewReader(damaged), "f", format.Options{From: from})
					if _, placed := errors.AsType[*format.Error](err); err != nil && !placed {
						t.Errorf("%q: the error names no file: %v", damaged, err)
					}
				}
			}
		}
	}
}

func TestWhatAddsNothingIsNamed(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: `{"links": [{"source": "a", "target": "b", "weight": null}]}`, want: "a: 0 1 / b: 0 0", notice: "weight is null"},
		reading{text: "strict digraph { a -> b [key=k]\na -> b [key=l] }", want: "a: 0 1 / b: 0 0", notice: "the edge on line 2 was left out"},
		reading{text: "[White \"A\"]\n[Black \"B\"]\n\n1. e4 1-0\n\n1. d4 0-1\n", want: "A: 0 1 / B: 0 0", notice: "without tags, as on line 6"},
		reading{text: "#/Candidates: A; B\nA > B > " + strings.Join(strings.Split("cdefghijklmnop", ""), " > "), want: "A: 0 1 / B: 0 0", notice: "and 2 more"},
	)
}

func TestNoBreakSpacesPartTheWordsOfAHeader(t *testing.T) {
	t.Parallel()
	pasted := strings.NewReplacer(" ", "\u00a0").Replace
	checkReadings(t,
		reading{text: pasted("# NUMBER ALTERNATIVES: 2\n# ALTERNATIVE NAME 1: Oak\n3: 1,2\n"), want: "Oak: 0 3 / 2: 0 0"},
		reading{text: pasted("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 7\n"), want: "1: 0 7 / 2: 0 0"},
	)
}
