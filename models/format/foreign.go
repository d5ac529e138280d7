package format

import (
	"bytes"
	"unicode"

	"github.com/lop/lop/internal/lazy"
	"github.com/lop/lop/models/format/internal/input"
)

// A signature is how a format that is not read shows in a file's head.
type signature struct {
	clue    string // a piece of every match, without which the pattern is not compiled; or empty
	pattern lazy.Pattern
	name    string
	instead string // what to save it as
}

func sign(clue, pattern, name, instead string) signature {
	return signature{clue, lazy.Regexp(pattern), name, instead}
}

const (
	asGraph   = "GraphML, DOT or an edge list"
	asTable   = "CSV or .xlsx"
	asBallots = "BLT, ABIF or CSV"
	// xmlOpening is what may come before the root of an XML document.
	xmlOpening = `(?is)^\s*(<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE[^>]*>\s*)*`
)

var signatures = []signature{
	sign("<", xmlOpening+`<gxl\b`, "GXL", asGraph),
	sign("<", xmlOpening+`<graph\b[^>]*xgmml`, "XGMML", asGraph),
	sign("<", xmlOpening+`<svg\b`, "an SVG picture", asGraph),
	sign("<", xmlOpening+`<(html|table)\b|(?i)^\s*<!DOCTYPE html`, "HTML", asTable),
	sign("<", xmlOpening+`<(\w+:)?Workbook\b`, "an Excel 2003 XML spreadsheet", asTable),
	sign("<", xmlOpening+`<(\w+:)?CastVoteRecordReport\b`, "a NIST cast vote record", asBallots),
	sign("", `^\s*(%%.*\s+)*(graph|flowchart) +(TD|TB|BT|LR|RL);? *[\r\n]+\s*[^\s{]`, "a Mermaid diagram", asGraph),
	sign("@", `^\s*@startuml`, "a PlantUML diagram", asGraph),
	sign("=", `(?i)^\s*dl\s+n\s*=\s*\d`, "UCINET's DL", asGraph),
	sign("*", `(?i)^\s*\*node data\b`, "NetDraw's VNA", asGraph),
	sign(">", `(?i)^\s*nodedef>`, "GUESS's GDF", asGraph),
	sign("(", `^\s*\(tlp\s`, "Tulip's TLP", asGraph),
	sign("LEDA", `^\s*(#.*\s+)*LEDA\.GRAPH`, "a LEDA graph", asGraph),
	sign("@", `^\s*(#.*\s+)*@nodes\s`, "LEMON's LGF", asGraph),
	sign(">>", `^>>(di)?(graph|sparse)6<<`, "graph6", asGraph),
	sign("#", `^(1|0)( [^\r\n]+)?\r?\n(\d+( [^\r\n]+)?\r?\n)+#\r?\n\d+ \d+`, "the Trivial Graph Format", asGraph),
	sign("PUT(", `(?m)^\s*(INPUT|OUTPUT)\(\S+\)\s*$`, "an ISCAS netlist", asGraph),
	sign("cnf ", `(?m)^p w?cnf \d`, "a DIMACS formula, not a graph", asGraph),
	sign("DIMENSION", `(?m)^(NAME|TYPE)\s*:.*\s+(.*\s+)*?DIMENSION\s*:\s*\d`, "TSPLIB", asTable),
	sign("[", `^\s*(;.*\s+)*\[(Event|Site|White|Date) "`, "chess games in PGN", "CSV, with a game a row"),
	sign("@", `(?im)^@relation\s`, "Weka's ARFF", asTable),
	sign(`="`, `^\s*(CHARSET|AXIS-VERSION)=".*";`, "PC-Axis", asTable),
	sign("\\begin", `(?m)^\s*\\begin\{(tabular|table)`, "a LaTeX table", asTable),
	sign("key;value", `(?m)^META\r?\nkey;value`, "Pabulib", asBallots),
	sign("", `(?im)^(maximize|minimize)\s*$(?s:.*)^subject to\s*$|^\\ Linear ordering of \d+ items`, "an LP model", asTable),
	sign("", `(?m)^NAME\b.*\s+(OBJSENSE\s+\w+\s+)?ROWS\s*$|^\* Linear ordering of \d+ items`, "an MPS model", asTable),
}

var twoLayers = lazy.Regexp(`(?m)^p ocr \d`)

// foreign refuses by name a text in a format that is not read, before a reader can make
// something of it.
func foreign(src *input.Source) error {
	const telling = 2048 // bytes
	head := src.Head[:min(len(src.Head), telling)]
	if !bytes.ContainsFunc(head, unicode.IsLetter) {
		return nil
	}
	if twoLayers().Match(head) {
		return src.Errorf(input.Place{}, "this is a two-layer graph in PACE's p ocr format, which lop uncross reads")
	}
	for _, s := range signatures {
		if bytes.Contains(head, []byte(s.clue)) && s.pattern().Match(head) {
			return src.Errorf(input.Place{}, "this is %s, which lop does not read: save it as %s", s.name, s.instead)
		}
	}
	return nil
}
