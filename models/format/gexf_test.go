package format_test

import (
	"testing"

	"github.com/lop/lop/models/format"
)

// gexf has the nodes a and b.
func gexf(graphAttributes, declarations, edges string) string {
	return `<?xml version="1.0"?>` + "\n" + `<gexf xmlns="http://gexf.net/1.3"><graph ` + graphAttributes + ">" + declarations +
		`<nodes><node id="0" label="a"><viz:size value="3"/></node><node id="b"/></nodes>` + "\n<edges>" + edges + "</edges></graph></gexf>"
}

const (
	gexfDirected = `defaultedgetype="directed"`
	gexfForth    = `<edge source="0" target="b" `
	gexfBack     = `<edge source="b" target="0" `
)

func TestGEXFEdgesAreUndirectedUnlessItSaysOtherwise(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("a: 0 3 / b: 1 0",
		gexf(gexfDirected, "", gexfForth+`weight="3.0"/>`+gexfBack+"/>"),
		gexf(`defaultEdgeType="Directed"`, "", gexfForth+`weight="2"/>`+gexfBack+`type="mutual"/>`),
		gexf("", "", gexfForth+`type="directed" weight="3"/>`+gexfBack+`type="directed"/>`+gexfBack+"/>"),
		gexf(`edges="directed"`, "", gexfForth+`cardinal="2"/>`+gexfBack+`type="dou"/>`+gexfBack+`type="sim"/>`),
	)...)
	checkReadings(t,
		reading{text: gexf("", "", gexfForth+"/>"), want: "f: the graph is undirected"},
		reading{text: gexf(`defaultedgetype="mutual"`, "", gexfForth+"/>"), want: "f: the graph is undirected"},
		reading{text: gexf(gexfDirected, "", gexfForth+"/>"+gexfBack+`type="undirected"/>`), want: "a: 0 1 / b: 0 0", notice: "1 undirected edge"},
		reading{text: gexf(gexfDirected, "", gexfForth+`type="calls"/>`), want: `f:3: "calls" says neither`},
	)
}

func TestGEXFWeightsGoByTitle(t *testing.T) {
	t.Parallel()
	const declarations = `<attributes class="edge"><attribute id="0" title="calls"><default>2</default></attribute></attributes>
		<attributes class="node"><attribute id="0" title="weight"><default>9</default></attribute></attributes>`
	valued := func(values string) string {
		return gexfForth + "><attvalues>" + values + "</attvalues></edge>" + gexfBack + "/>"
	}
	calls := gexf(gexfDirected, declarations, valued(`<attvalue for="0" value="4"/>`))
	checkReadings(t,
		reading{text: calls, want: "a: 0 1 / b: 1 0", notice: "--weight calls", offers: "--from gexf --weight calls"},
		reading{text: calls, opt: format.Options{Weight: "calls"}, want: "a: 0 4 / b: 2 0"},
		reading{text: gexf(gexfDirected, declarations, valued(`<attvalue id="0" value="4"/>`)), opt: format.Options{Weight: "calls"}, want: "a: 0 4 / b: 2 0"},
		reading{text: gexf(gexfDirected, "", valued(`<attvalue for="weight" value="4" start="1"/><attvalue for="weight" value="4" start="2"/>`)), want: "a: 0 4 / b: 1 0"},
		reading{text: gexf(gexfDirected, "", valued(`<attvalue for="weight" value="4" start="1"/><attvalue for="weight" value="5" start="2"/>`)), want: `f:3: the edge's "weight" changes over time`},
	)
}

func TestGEXFNodesMayNest(t *testing.T) {
	t.Parallel()
	checkReadings(t,
		reading{text: `<gexf><graph defaultedgetype="directed"><nodes><node id="1" label="R&amp;D"><nodes><node id="2" label="lab"/>
			<edges><edge source="2" target="1"/></edges></nodes></node></nodes></graph></gexf>`, want: "R&D: 0 0 / lab: 1 0"},
		reading{text: gexf(gexfDirected, "", `<edge source="0" target="c"/>`), want: `f:3: the edge names node "c", which is never declared`},
		reading{text: "<gexf><graph/>\n<graph/></gexf>", want: "f:2: a second graph"},
		reading{text: "<gexf><graph><nodes>", want: "f:1: it is cut short within <nodes>"},
	)
}

func FuzzGEXF(f *testing.F) {
	fuzzFormat(f, format.GEXF, graphSeed("gexf"), gexf("", `<attributes class="edge"><attribute id="0" title="weight"><default>2</default></attribute></attributes>`,
		gexfForth+`type="directed"><attvalues><attvalue for="0" value="1"/></attvalues></edge>`))
}
