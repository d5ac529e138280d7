package format

import (
	"strings"
	"unicode"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
)

// A signature is how a format that is not read shows in a file's head.
type signature struct {
	clue    string // a piece of every match, without which the pattern is not compiled; or empty
	pattern textual.Pattern
	name    string
	instead string // what to save it as
}

func sign(clue, pattern, name, instead string) signature {
	return signature{clue, textual.LazyRegexp(pattern), name, instead}
}

const (
	asGraph   = "three columns (from, to, weight), GraphML or DOT"
	asGames   = "CSV, with a game a row"
	asTable   = "CSV or .xlsx"
	asBallots = "BLT, ABIF or CSV"
	// xmlOpening is what may come before the root of an XML document.
	xmlOpening = `(?is)^\s*(<\?.*?\?>\s*|<!--.*?-->\s*|<!DOCTYPE[^>]*>\s*)*`
	// plainLine leads to a line with only comments and plain text above it, and so not
	// to one within a label or a comment of DOT, XML or JSON, or a quoted cell.
	plainLine = `(?m)\A(([#%].*|[^\n{<"]*)\n)*`
)

var signatures = []signature{
	sign("<", xmlOpening+`<gxl\b`, "GXL", asGraph),
	sign("<", xmlOpening+`<graph\b[^>]*xgmml`, "XGMML", asGraph),
	sign("<", xmlOpening+`<svg\b`, "an SVG picture", asGraph),
	sign("<", xmlOpening+`<(html|table)\b|(?i)^\s*<!DOCTYPE html`, "HTML", asTable),
	sign("<", xmlOpening+`<(\w+:)?Workbook\b`, "an Excel 2003 XML spreadsheet", asTable),
	sign("<", xmlOpening+`<(\w+:)?CastVoteRecordReport\b`, "a NIST cast vote record", asBallots),
	sign("", "(?m)^ *[`~:]{3} *mermaid|"+plainLine+` *((graph|flowchart)( +(TD|TB|BT|LR|RL) *[;\n]\s*[^\s{\[]|\s+\w.*-->)|([a-z]+Diagram(-v2)?|gitGraph:?|(architecture|block|ishikawa)-beta)$|\w+(\[.*\]| ) *-->.*\n.*-->)`, "a Mermaid diagram", asGraph),
	sign("@start", `(?m)^\s*@start(uml|mindmap|wbs)`, "a PlantUML diagram", asGraph),
	sign("->", plainLine+`(direction: (down|right)$|[\w.]+\.(shape|style\S*): |[\w. ]+ <?-> [\w. ]+: .*\n.*-> )`, "a diagram in D2 or the like", asGraph),
	sign("", plainLine+`([ │|]*([├└][─┬]+|[\x60+\\|]-+) [\w@.][^,;\t\n]*$|.*\[required: |\[INFO\] )|\A[\w-]+(==| v)\d+\.\d+\.\d.*\n.*(==| v)\d`, "a drawn tree or a log, as of cargo tree, npm ls or Maven", asGraph),
	sign("", `^((#.*|---|[\w-]+:.*)?\n)*(\pL[\w.-]*:(\n+( *- | +[\w.-]+:\s)| \[.*\]\n\S+: \[)|- \[)`, "YAML", asGraph),
	sign(" = ", `(?m)^\[\[?[\w.-]+\]\]?\n+[\w.-]+ = ["\[{]`, "TOML", asGraph),
	sign("001 ", `(?m)^001 +\d+ .{40,} \d+ [wb] [01=+-]`, "a FIDE tournament report (TRF)", asGames),
	// Results with names of one word are a table, and are read. These are the others: no
	// scores, sets or pairs; longer names beside "v" or "beat"; and longer names around a
	// score. Most need a second line, as a title may look like one.
	sign("", `\A(([^\n,;\t>]+ (beats?|defeat\w+|lost to) [^\d\n,;\t>]+\n){2}|[\pL. ]+ \d-\d, \d-\d|\pL+-\pL+ +\d[-:]\d\n)`+
		`|(?m)(^[^\n,;\t>"#]+ (vs?\.?|-|beat) +\pL+ |^ *\pL+ [\pL ]+ (vs?\.?|-|beat) +)\pL[\pL ]* \d+[-–:]\d.*\n[^\n,;\t]* \d+[-–:]\d`+
		`|\A((#.*|(\S+ ){0,3}\S*)\n)*(\pL+ ){2,}\d+ ?[-–:] ?\d+( \pL+){2,}\n.* \d+ ?[-–:] ?\d+ \pL`+
		`|^\pL+ \d+ ?[-–:] ?\d+( \pL+)+\n(\pL+ ){2,}\d+ ?[-–:] ?\d+ \pL|^(\pL+ ){2,}\d+ ?[-–:] ?\d+( \pL+)+\n\pL+ \d+ ?[-–:] ?\d+ \pL`+
		`|\A= .*\n(?s:.*) \d+-\d+ \(\d+-\d+\)`,
		"a list of results in prose", asGames),
	sign("=", `(?i)^\s*dl\s+n\s*=\s*\d`, "UCINET's DL", asGraph),
	sign("*", `(?i)^\s*\*node data\b`, "NetDraw's VNA", asGraph),
	sign(">", `(?i)^\s*nodedef>`, "GUESS's GDF", asGraph),
	sign("(", `^\s*\(tlp\s`, "Tulip's TLP", asGraph),
	sign("LEDA", `^\s*(#.*\s+)*LEDA\.GRAPH`, "a LEDA graph", asGraph),
	sign("@", `^\s*(#.*\s+)*@nodes\s`, "LEMON's LGF", asGraph),
	sign(">>", `^>>(di)?(graph|sparse)6<<`, "graph6", asGraph),
	sign("#", `^(1|0)( .+)?\n(\d+( .+)?\n)+#\n\d+ \d+`, "the Trivial Graph Format", asGraph),
	sign("PUT(", `(?m)^\s*(INPUT|OUTPUT)\(\S+\)\s*$`, "an ISCAS netlist", asGraph),
	sign("cnf ", `(?m)^p w?cnf \d`, "a DIMACS formula, not a graph", asGraph),
	sign("DIMENSION", `(?m)^(NAME|TYPE)\s*:.*\s+(.*\s+)*?DIMENSION\s*:\s*\d`, "TSPLIB", asTable),
	sign("@", `(?im)^@relation\s`, "Weka's ARFF", asTable),
	sign(`="`, `^\s*(CHARSET|AXIS-VERSION)=".*";`, "PC-Axis", asTable),
	sign("\\begin", `(?m)^\s*\\begin\{(tabular|table)`, "a LaTeX table", asTable),
	sign("key;value", `(?m)^META\nkey;value`, "Pabulib", asBallots),
	sign("", `(?im)^(maximize|minimize)\s*$(?s:.*)^subject to\s*$|^\\ Linear ordering of \d+ items`, "an LP model", asTable),
	sign("", `(?m)^NAME\b.*\s+(OBJSENSE\s+\w+\s+)?ROWS\s*$|^\* Linear ordering of \d+ items`, "an MPS model", asTable),
}

var twoLayers = textual.LazyRegexp(`(?m)^p ocr \d`)

// foreign refuses by name a text in a format that is not read, before a reader can make
// something of it.
func foreign(src *input.Source) error {
	const telling = 2048 // bytes
	head := input.WithLF(string(src.Head[:min(len(src.Head), telling)]))
	if !strings.ContainsFunc(head, unicode.IsLetter) {
		return nil
	}
	if twoLayers().MatchString(head) {
		return src.Refusef("this is a two-layer graph in PACE's p ocr format, which lop uncross reads")
	}
	for _, s := range signatures {
		if strings.Contains(head, s.clue) && s.pattern().MatchString(head) {
			return src.Refusef("this is %s, which lop does not read: save it as %s", s.name, s.instead)
		}
	}
	return nil
}
