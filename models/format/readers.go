package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/readers/ballot"
	"github.com/lop/lop/models/format/internal/readers/game"
	"github.com/lop/lop/models/format/internal/readers/graph"
	"github.com/lop/lop/models/format/internal/readers/jsongraph"
	"github.com/lop/lop/models/format/internal/readers/pgn"
	"github.com/lop/lop/models/format/internal/readers/poll"
	"github.com/lop/lop/models/format/internal/readers/table"
	"github.com/lop/lop/models/format/internal/readers/xmlgraph"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/jsonwalk"
)

// A reader is one format.
type reader struct {
	format Format
	what   string // for a user who has to choose
	// propose lists the readings that the head of a source has evidence for.
	propose func(*input.Source) []input.Proposal
	read    func(*input.Source) (*models.Instance, error)
	traits  trait
	// takes lists the flags of [input.Reading.Particular] that it has a use for.
	takes string
}

// A trait is something that recognising a file must know of a format.
type trait int

const (
	prose   trait = 1 << iota // It has a syntax of its own.
	cells                     // It is read as records, and so from workbooks too.
	objects                   // It may be JSON.
	slow                      // The search for it takes long in a wide table.
)

func (r reader) has(t trait) bool { return r.traits&t != 0 }

// readers are in order of precedence, should two be certain: those with a signature first.
var readers = []reader{
	// Graphs with a signature.
	{MatrixMarket, "a Matrix Market file", signed(graph.IsMatrixMarket), graph.ReadMatrixMarket, prose, ""},
	{GraphML, "a GraphML graph", signed(xmlgraph.IsGraphML), xmlgraph.ReadGraphML, prose, "--weight"},
	{GEXF, "a GEXF graph", signed(xmlgraph.IsGEXF), xmlgraph.ReadGEXF, prose, "--weight"},
	{JSON, "a graph in JSON", claimed(jsongraph.Claims), jsongraph.Read, prose | objects, "--weight --where"},
	{DOT, "a DOT graph", signed(graph.IsDOT), graph.ReadDOT, prose, "--weight"},
	{GML, "a GML graph", signed(graph.IsGML), graph.ReadGML, prose, "--weight"},
	{Pajek, "a Pajek network", signed(graph.IsPajek), graph.ReadPajek, prose, ""},
	{DIMACS, "a DIMACS graph", signed(graph.IsDIMACS), graph.ReadDIMACS, prose, ""},
	{Adjacency, "an adjacency list", claimed(graph.ClaimsAdjacency), graph.ReadAdjacency, prose, ""},

	// Games as text.
	{PGN, "chess games in PGN", signed(pgn.IsPGN), pgn.Read, prose, "--where"},

	// Ballots as text.
	{PrefLib, "PrefLib ballots", signed(ballot.IsPrefLib), ballot.ReadPrefLib, prose, ""},
	{BLT, "a BLT election", claimed(ballot.ClaimsBLT), ballot.ReadBLT, prose, ""},
	{ABIF, "an ABIF election", signed(ballot.IsABIF), ballot.ReadABIF, prose, ""},
	{Rankings, "ballots such as A > B = C", signed(ballot.IsRankings), ballot.ReadRankings, prose, "--columns --weight --where"},

	// Games.
	{Matches, "games or votes", game.Propose, game.Read, cells | objects, "--columns --weight --header --by --where"},

	// Tables of ballots.
	{Choices, "a table of choices", poll.Choices.Propose, poll.Choices.Read, cells, "--columns --weight --header --where"},
	{Results, "a table of results", poll.Results.Propose, poll.Results.Read, cells | slow, "--group --labels --columns --lower-better --header --where"},
	{Ranks, "a table of ranks", poll.Ranks.Propose, poll.Ranks.Read, cells, "--columns --weight --header --where"},
	{Ratings, "a table of ratings", poll.Ratings.Propose, poll.Ratings.Read, cells, "--columns --lower-better --weight --header --where"},
	{Scores, "a table of scores", poll.Scores.Propose, poll.Scores.Read, cells, "--columns --labels --lower-better --header --where"},

	// Matrices.
	{LOLIB, "a LOLIB file", claimed(table.ClaimsLOLIB), table.ReadLOLIB, prose, ""},
	{Matrix, "a square matrix", table.ProposeMatrix, table.ReadMatrix, cells, "--range --columns --labels --header --where"},

	// Lists of arcs.
	{Edges, "an edge list", graph.ProposeEdges, graph.ReadEdges, cells, "--columns --weight --header --where"},
}

// Formats lists the formats that can be read.
func Formats() (all []Format) {
	for _, r := range readers {
		all = append(all, r.format)
	}
	return all
}

func readerOf(format string) reader { return readers[slices.Index(Formats(), Format(format))] }

// claimed proposes a format as a whole, with no flag but its name.
func claimed(claim func(*input.Source) input.Claim) func(*input.Source) []input.Proposal {
	return func(src *input.Source) []input.Proposal { return []input.Proposal{{Claim: claim(src)}} }
}

// signed proposes a format whose signature leaves no doubt.
func signed(is func(*input.Source) bool) func(*input.Source) []input.Proposal {
	return func(src *input.Source) []input.Proposal {
		if is(src) {
			return []input.Proposal{{Claim: input.Certain}}
		}
		return nil
	}
}

func (r reader) hasUseFor(flag input.Flag) bool { return strings.Contains(r.takes, string(flag)) }

// suits reports why r cannot read a source, whatever that holds.
func (r reader) suits(src *input.Source) error {
	for _, flag := range src.Opt.Particular() {
		if !r.hasUseFor(flag) && (flag != input.HeaderRows || !src.Frame) {
			return src.Refusef("%s is not for %s", flag, r.what)
		}
	}
	if src.Frame && !r.hasUseFor(input.Columns) {
		return src.Refusef("a frame cannot hold %s", r.what)
	}
	if src.Book != nil && !r.has(cells) {
		return src.Refusef("a workbook cannot hold %s", r.what)
	}
	return nil
}

// adapt changes a reading, less the flags that its new format has no use for.
func adapt(reading, change input.Reading) input.Reading {
	changed := reading.With(change)
	return changed.Keeping(readerOf(changed.From).hasUseFor)
}

// carryOut reads a source as its options say, and closes it.
func (r reader) carryOut(src *input.Source) (*models.Instance, error) {
	defer src.Close()
	if err := r.suits(src); err != nil {
		return nil, err
	}
	if r.has(cells) && src.Book == nil {
		src.Detail("Separator", input.SeparatorNames[src.Separator])
	}
	if r.has(cells) && !jsonwalk.Opens(src) {
		src.Report.Sample = src.Sample
	}
	src.Detail("Format", string(r.format))
	in, err := r.read(src)
	if err == nil && len(src.Opt.Where) > 0 && !src.Report.Filtered {
		return nil, src.Refusef("%s needs a table, and this file has no columns", input.Where)
	}
	return in, cmp.Or(err, src.Fault)
}
