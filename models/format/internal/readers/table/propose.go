package table

import "github.com/lop/lop/models/format/internal/text/input"

// ProposeMatrix lets the bare format stand for the matrix that the search finds. One that has a
// cell a row, under headers that do not say so, is a reading that names its columns.
func ProposeMatrix(src *input.Source) []input.Proposal {
	proposals := []input.Proposal{{Claim: ClaimsMatrix(src)}}
	if proposals[0].Claim != input.Conceivable || src.Opt.Columns != "" {
		return proposals
	}
	return append(proposals, input.Proposals(input.Conceivable, guessLong(src.Header(1))...)...)
}
