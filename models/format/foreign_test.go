package format_test

import (
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

func TestAFormatThatIsNotReadIsRefusedByName(t *testing.T) {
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
		"PGN":           "[Event \"Club\"]\n[White \"A\"]\n[Black \"B\"]\n\n1. e4 1-0\n",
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
