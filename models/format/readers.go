package format

import (
	"slices"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/ballot"
	"github.com/lop/lop/models/format/internal/game"
	"github.com/lop/lop/models/format/internal/graph"
	"github.com/lop/lop/models/format/internal/input"
	"github.com/lop/lop/models/format/internal/poll"
	"github.com/lop/lop/models/format/internal/table"
	"github.com/lop/lop/models/format/internal/xmlgraph"
)

// A reader is one format.
type reader struct {
	format Format
	what   string // for a user who has to choose
	claims func(*input.Source) input.Claim
	read   func(*input.Source) (*models.Instance, error)
	// tabular formats are read as records, and so from workbooks too.
	tabular bool
	// takes lists the flags of [input.Options.Given] that it has a use for.
	takes string
}

// readers are in order of precedence, should two be certain: those with a signature first.
var readers = []reader{
	// Graphs with a signature.
	{MatrixMarket, "a Matrix Market file", graph.ClaimsMatrixMarket, graph.ReadMatrixMarket, false, ""},
	{GraphML, "a GraphML graph", xmlgraph.ClaimsGraphML, xmlgraph.ReadGraphML, false, "--weight"},
	{GEXF, "a GEXF graph", xmlgraph.ClaimsGEXF, xmlgraph.ReadGEXF, false, "--weight"},
	{DOT, "a DOT graph", graph.ClaimsDOT, graph.ReadDOT, false, "--weight"},
	{GML, "a GML graph", graph.ClaimsGML, graph.ReadGML, false, "--weight"},
	{Pajek, "a Pajek network", graph.ClaimsPajek, graph.ReadPajek, false, ""},
	{DIMACS, "a DIMACS graph", graph.ClaimsDIMACS, graph.ReadDIMACS, false, ""},
	{Adjacency, "an adjacency list", graph.ClaimsAdjacency, graph.ReadAdjacency, false, ""},

	// Ballots as text.
	{PrefLib, "PrefLib ballots", ballot.ClaimsPrefLib, ballot.ReadPrefLib, false, ""},
	{BLT, "a BLT election", ballot.ClaimsBLT, ballot.ReadBLT, false, ""},
	{ABIF, "an ABIF election", ballot.ClaimsABIF, ballot.ReadABIF, false, ""},
	{Rankings, "ballots such as A > B = C", ballot.ClaimsRankings, ballot.ReadRankings, false, "--columns --weight"},

	// Games.
	{Matches, "games or votes", game.ClaimsMatches, game.ReadMatches, true, "--columns --weight --header --by"},

	// Tables of ballots.
	{Choices, "a table of choices", poll.ClaimsChoices, poll.ReadChoices, true, "--columns --weight --header"},
	{Ranks, "a table of ranks", poll.ClaimsRanks, poll.ReadRanks, true, "--columns --weight --header"},
	{Scores, "a table of scores", poll.ClaimsScores, poll.ReadScores, true, "--columns --labels --lower-better --header"},

	// Matrices.
	{LOLIB, "a LOLIB file", table.ClaimsLOLIB, table.ReadLOLIB, false, ""},
	{Matrix, "a square matrix", table.ClaimsMatrix, table.ReadMatrix, true, "--range --columns --labels --header"},

	// Lists of arcs.
	{Edges, "an edge list", graph.ClaimsEdges, graph.ReadEdges, true, "--columns --weight --header"},
}

// Formats lists the formats that can be read.
func Formats() (all []Format) {
	for _, r := range readers {
		all = append(all, r.format)
	}
	return all
}

func (r reader) flags() input.Flags { return input.Flags{"--from", string(r.format)} }

// suits reports why r cannot read a source, whatever that holds.
func (r reader) suits(src *input.Source) error {
	for _, flag := range src.Opt.Given() {
		if !slices.Contains(strings.Fields(r.takes), flag) {
			return src.Errorf(input.Place{}, "%s is not for %s", flag, r.what)
		}
	}
	if src.Book != nil && !r.tabular {
		return src.Errorf(input.Place{}, "a workbook cannot hold %s", r.what)
	}
	return nil
}
