package format_test

import (
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

func TestAFormatThatIsNotReadIsRefusedByName(t *testing.T) {
	t.Parallel()
	for name, text := range map[string]string{
		"GXL":           "<?xml version=\"1.0\"?>\n<!-- a > b -->\n<gxl><graph/></gxl>",
		"HTML":          "<!DOCTYPE html>\n<html><table><tr><td>a</td></tr></table></html>",
		"Mermaid":       "graph TD\n  a --> b\n  b --> a\n",
		"DL":            "dl n=2\nformat = fullmatrix\ndata:\n0 1\n2 0\n",
		"GDF":           "nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b\n",
		"Trivial Graph": "1 ore\n2 steel\n#\n1 2\n",
		"netlist":       "# c1\nINPUT(a)\nOUTPUT(b)\nb = NOT(a)\n",
		"formula":       "c none\np cnf 2 1\n1 -2 0\n",
		"TSPLIB":        "NAME: two\nTYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n2 0\n",
		"LP model":      "Maximize\n x\nSubject To\n x <= 1\nEnd\n",
		"MPS model":     "NAME lop\nOBJSENSE\n    MAX\nROWS\n N value\n",
		"Pabulib":       "META\nkey;value\ndescription;none\n",
		"PDF":           "%PDF-1.4\n1 0 obj\n",
		"Parquet":       "PAR1\x15\x04",
		"Office":        "\xd0\xcf\x11\xe0\xa1",
		"OpenDocument":  "PK\x03\x04" + strings.Repeat("\x00", 26) + "mimetypeapplication/vnd.oasis.opendocument.spreadsheet",
		"bzip2":         "BZh91AY&SY\x01",
		"Git LFS":       "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n",
	} {
		if _, err := format.Read(strings.NewReader(text), "f", format.Options{}); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestWhatIsMeantForTheEyeIsRefusedWithTheWayOut(t *testing.T) {
	t.Parallel()
	const threeColumns, gameARow = "(from, to, weight)", "a game a row"
	for _, kind := range []struct {
		name, way string
		texts     []string
	}{
		{"Mermaid", threeColumns, []string{
			"graph TD; a-->b; b-->c\n", "flowchart\n  a --> b\n", "%%{init: {\"a\": 1}}%%\ngraph LR\na --- b\n",
			"---\ntitle: T\n---\nflowchart LR\n a --> b\n", "# The \"parts\"\n\n```mermaid\npie\n```\n",
			"sequenceDiagram\n a->>b: hi\n", "a[Start] --> b\nb --> a\n", "a -->|x| b\nb --> a\n",
		}},
		{"PlantUML", threeColumns, []string{"' a note\n@startuml\na -> b\n@enduml\n"}},
		{"D2", threeColumns, []string{"a -> b: calls\nb -> c: reads\n", "a -> b\nb.shape: cylinder\n"}},
		{"drawn tree", threeColumns, []string{
			"/lib\n├── a@1\n└── b@2\n", "app\n+-- a@1\n`-- b@2\n", "x:app:jar:1\n\\- y:z:jar:2\n", "[INFO] Scanning\n[INFO] Done\n",
			"app==1.0\n  - a [required: >=1, installed: 2]\n", "0app v0.1.0\n1lib v0.2.0\n",
		}},
		{"YAML", threeColumns, []string{"a:\n  - b\nb:\n  - c\n", "a: [b, c]\nb: [c]\n", "name: x\nneeds:\n  a: 3\n", "- [a, b]\n- [b, c]\n"}},
		{"TOML", threeColumns, []string{"[[edge]]\nfrom = \"a\"\nto = \"b\"\n"}},
		{"FIDE", gameARow, []string{"012 Open\n001    1      Lee, Ann" + strings.Repeat(" ", 50) + "1.0    1     2 w 1\n"}},
		{"prose", gameARow, []string{
			"Ann beat Bob\nBob lost to Cy\n", "Ann d. Bob 6-4, 6-3\n", "Ann-Bob 1-0\nBob-Cy 0-1\n", "Red Star 2-1 Blue Moon\nBlue Moon 0-3 Red Star\n",
			"Ann Lee beat Bob 2-1\nBob beat Cy 3-0\nCy beat Ann Lee 1-0\n", "Oak 2 - 1 Red Star\nRed Star 0 - 0 Elm\nElm 1 - 3 Oak\n",
			"= Cup\n\nRound 1\n  Red Star v Oak 2-1 (0-1)\n  Elm v Ash 0-0\n  Oak v Elm 1-0 (1-0)\n",
		}},
	} {
		for _, text := range kind.texts {
			for _, end := range []string{"\n", "\r\n"} {
				_, err := format.Read(strings.NewReader(strings.ReplaceAll(text, "\n", end)), "f", format.Options{})
				if err == nil || !strings.Contains(err.Error(), kind.name) || !strings.Contains(err.Error(), kind.way) {
					t.Errorf("%q: got %v, want it refused as %s", text, err, kind.name)
				}
			}
		}
	}
}

func TestWhatOnlyResemblesAForeignFormatIsRead(t *testing.T) {
	t.Parallel()
	checkReadings(t, alike("a: 0 1 / b: 1 0",
		"a -> b\nb -> a\n",
		"a: b\nb: a\n",
		"a:\tb\n\t- touch a\nb: a\n",
		"digraph {\n/*\n└── a\na --> b\n*/\na -> b -> a\n}\n",
		"Units: [tonnes]\nrows -> columns: 2020\n,a,b\na,0,1\nb,1,0\n",
		"a beat b 2-1\nb beat a 3-0\n",
		"day home score away event\nSat a 2-1 b cup\nSun b 1-0 a cup\n",
	)...)
	for _, title := range []string{"Trade v3.8.2", "Trade flows 2019-20 in euros", "Table 1 - age group 18-24", "Input-output 2019-20", "from --> to"} {
		checkReadings(t, reading{text: title + "\n,a,b\na,0,1\nb,1,0\n", want: "a: 0 1 / b: 1 0"})
	}
	checkReadings(t,
		reading{text: "Mon > Tue 9:00\nTue 9:00 > Mon\nMon > Tue 9:00\n", want: "Mon: 0 2 / Tue 9:00: 1 0"},
		reading{text: ",all,└─ part\nall,0,1\n└─ part,2,0\n", want: "all: 0 1 / └─ part: 2 0"},
	)
}
