package format_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/lop/lop/models/format"
)

// packSheet makes a workbook of one sheet's XML. Its shared strings are a and b, and its
// style 1 shows a date. Further arguments are names and texts of parts, to replace those.
func packSheet(t testing.TB, sheet string, replaced ...string) string {
	const relation = `xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"`
	const schema = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	parts := map[string]string{
		"xl/workbook.xml":            `<workbook` + schema + ` ` + relation + `><sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>`,
		"_rels/.rels":                `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/_rels/workbook.xml.rels": `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
		"xl/sharedStrings.xml":       `<sst` + schema + `><si><t>a</t><rPh><t>ah</t></rPh></si><si><r><t>_x0062_</t></r></si></sst>`,
		"xl/styles.xml":              `<styleSheet` + schema + `><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>`,
		"[Content_Types].xml":        `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
		"xl/worksheets/sheet1.xml":   sheet,
	}
	for i := 0; i < len(replaced); i += 2 {
		parts[replaced[i]] = replaced[i+1]
	}
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range parts {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// twoByTwo is a sheet with the items a and b. Its weights are given from within their tags.
func twoByTwo(ab, ba string) string {
	return `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>` +
		`<row r="1"><c r="B1" t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c></row>` +
		`<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2"><v>0</v></c><c r="C2" ` + ab + `</c></row>` +
		`<row r="3"><c r="A3" t="s"><v>1</v></c><c r="B3" ` + ba + `</c><c r="C3"><v>0</v></c></row></sheetData></worksheet>`
}

const fiveInACell = `><v>5</v>`

func TestANumericCellIgnoresTheDecimalMark(t *testing.T) {
	t.Parallel()
	comma, point := format.Options{Decimal: format.Comma}, format.Options{Decimal: format.Point}
	mixed := packSheet(t, twoByTwo(`><v>1.234</v>`, `t="inlineStr"><is><t>1.234</t></is>`))
	labelled := packSheet(t, strings.ReplaceAll(twoByTwo(`><v>1.5</v>`, fiveInACell), `t="s"><v>0<`, `><v>1.1000000000000001<`))
	checkReadings(t,
		reading{text: mixed, opt: comma, want: "a: 0 1.234 / b: 1234 0"},
		reading{text: mixed, opt: point, want: "a: 0 1.234 / b: 1.234 0"},
		reading{text: packSheet(t, twoByTwo(`><v>1.234</v>`, `t="str"><v>2,5</v>`)), want: "a: 0 1.234 / b: 2.5 0"},
		reading{text: labelled, opt: comma, want: "1.1: 0 1.5 / b: 5 0"},
		reading{text: labelled, opt: point, want: "1.1: 0 1.5 / b: 5 0"},
	)
}

func TestCellsAreReadAsTheirAuthorSeesThem(t *testing.T) {
	t.Parallel()
	plain := twoByTwo(`><v>1</v>`, fiveInACell)
	rows := strings.SplitAfter(plain, "</row>")
	merged := func(sheet string) string {
		return packSheet(t, strings.Replace(sheet, "</sheetData>", `</sheetData><mergeCells><mergeCell ref="B2:C2"/></mergeCells>`, 1))
	}
	checkReadings(t, alike("a: 0 1 / b: 5 0",
		packSheet(t, twoByTwo(`t="b"><v>1</v>`, `><f>9</f><v>5</v>`)),
		packSheet(t, twoByTwo(`><f>3-2</f><v/>`, `><f>C2*5</f>`)),
		packSheet(t, twoByTwo(`><f>3-2</f><v>0</v>`, `><f>2+3</f><v>0</v>`)),
		packSheet(t, rows[0]+rows[2]+rows[1]+rows[3]),
		packSheet(t, strings.NewReplacer(` r="2"`, "", ` r="A2"`, "", ` r="B2"`, "", ` r="C2"`, "").Replace(plain)),
	)...)
	checkReadings(t,
		reading{text: merged(plain), want: "a: 0 0 / b: 5 0", notice: "under a merged cell were left out: 1 cell, from C2"},
		reading{text: merged(strings.Replace(twoByTwo(">", fiveInACell), `"B2"><v>0`, `"B2"><f>2+2</f><v>4`, 1)), want: "a: 0 0 / b: 5 0"},
		reading{text: packSheet(t, strings.Replace(plain, `r="3"`, `r="3" hidden="1"`, 1)), want: "a: 0 1 / b: 5 0", notice: "hidden rows"},
		reading{text: packSheet(t, twoByTwo(`s="1"><v>45323</v>`, fiveInACell)), want: `f:2: column 3: "2024-02-01" is not a number`},
		reading{text: packSheet(t, twoByTwo(`t="e"><v>#N/A</v>`, fiveInACell)), want: `f:2: column 3: "#N/A" is not a number`},
		reading{text: packSheet(t, twoByTwo(`><f>NOSUCH(1)</f>`, fiveInACell)), want: `f:2: column 3: "=NOSUCH(1)" is not a number`},
	)
}

func TestADamagedWorkbookIsRefused(t *testing.T) {
	t.Parallel()
	const damaged, sheet = "f: it is not a readable .xlsx workbook: ", `sheet "S": xl/worksheets/sheet1.xml: `
	plain := twoByTwo(fiveInACell, fiveInACell)
	checkReadings(t,
		reading{text: packSheet(t, plain[:strings.Index(plain, `<row r="3"`)]), want: damaged + sheet + "it is cut short"},
		reading{text: packSheet(t, plain[:len(plain)-40]), want: damaged + sheet + "it is cut short"},
		reading{text: packSheet(t, plain, "xl/sharedStrings.xml", "<sst><si><t>a</t></si>"), want: damaged + "xl/sharedStrings.xml: it is cut short"},
		reading{text: packSheet(t, plain, "xl/sharedStrings.xml", "<sst/>"), want: damaged + sheet + `cell B1 needs shared string "0"`},
		reading{text: packSheet(t, strings.Replace(plain, "C2", "B2", 1)), want: damaged + `sheet "S": cell B2 is there twice`},
		reading{text: packSheet(t, strings.Replace(plain, "C2", "C99999999", 1)), want: damaged + sheet + `"C99999999" is not a cell`},
		reading{text: packSheet(t, strings.Repeat("<a>", 1000)), want: damaged + sheet + "elements nest deeper"},
		reading{text: packSheet(t, `<!DOCTYPE a [<!ENTITY x "5">]>`+twoByTwo(`><v>&x;</v>`, fiveInACell)), want: damaged + sheet + "the XML is faulty"},
	)
}

func FuzzSheet(f *testing.F) {
	f.Add(twoByTwo(`s="1"><v>1.5</v>`, `t="inlineStr"><is><t>2,5</t></is>`))
	f.Add(`<w><col min="1" max="2" hidden="1"/><row><c><v>1</v></c><c><v>2</v></c></row><mergeCell ref="A1:B2"/></w>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		in, err := format.Read(strings.NewReader(packSheet(t, sheet)), "f", format.Options{MaxItems: 50})
		if err == nil && in.N() > 0 && strings.Contains(in.Label(0), "\ufdd0") && !strings.Contains(strings.ToLower(sheet), "fdd0") && !strings.Contains(sheet, "\ufdd0") {
			t.Errorf("the label %q is not as it was typed", in.Label(0))
		}
	})
}
