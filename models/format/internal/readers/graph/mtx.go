package graph

import (
	"bytes"
	"strings"

	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format/internal/text/input"
	"github.com/lop/lop/models/format/internal/text/numeral"
)

// isBanner allows for the single % that some collections write.
func isBanner(line []byte) bool {
	text := bytes.TrimLeft(line, "% \t")
	return len(text) > 12 && bytes.Contains(line, []byte("%")) && isWord(text[:12], "MatrixMarket") && len(bytes.Fields(text)[0]) == 12
}

// IsMatrixMarket looks for the banner.
func IsMatrixMarket(src *input.Source) bool { return hasSignature(src, "", isBanner) }

type mtxParser struct {
	numbered
	banner               bool // it has been read
	array, pattern, skew bool
	announced, found     int
	row, column          int // of an array's next entry
}

// ReadMatrixMarket reads a square matrix, whose entry (u, v) is the arc from u to v.
func ReadMatrixMarket(src *input.Source) (*models.Instance, error) {
	p := mtxParser{numbered: numbered{network: newNetwork(src)}}
	p.eachLine(p.take)
	if p.sizeLine == 0 {
		p.Failf(0, "the file ends before the matrix's size")
	}
	p.expect(p.announced, p.found, "entries")
	return p.settle(nil, "a Matrix Market file")
}

func (p *mtxParser) take(words [][]byte, text []byte, line int) {
	switch {
	case !p.banner && isBanner(text):
		p.readBanner(text, line)
	case text[0] == '%':
	case !p.banner:
		p.Failf(line, "%s stands where the banner %%%%MatrixMarket should be", input.Quote(text))
	case p.sizeLine == 0:
		p.readSize(words, line)
	case p.array:
		p.arrayEntries(words, line)
	case p.pattern && len(words) != 2:
		p.Failf(line, "%s is not a row and a column, as the entries of a pattern are", input.Quote(text))
	case !p.pattern && len(words) != 3:
		p.Failf(line, "%s is not a row, a column and a value", input.Quote(text))
	default:
		p.found++
		from, to, weight := p.entry(words, true, line)
		p.mirror(from, to, weight, line)
	}
}

// mirror adds the entry that a skew-symmetric file leaves out.
func (p *mtxParser) mirror(from, to int, weight numeral.Cell, line int) {
	if p.skew {
		weight.Units = -weight.Units
		p.cell(to, from, weight, line)
	}
}

func (p *mtxParser) readBanner(text []byte, line int) {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(string(text), "% \t")))
	if len(words) != 5 {
		p.Failf(line, `the banner needs four words after MatrixMarket, such as "matrix coordinate real general"`)
		return
	}
	p.banner = true
	for _, word := range words[1:] {
		switch word {
		case "matrix", "coordinate", "real", "double", "integer", "unsigned-integer", "general":
		case "array":
			p.array = true
		case "pattern":
			p.pattern = true
		case "skew-symmetric":
			p.skew, p.row = true, 1
		case "symmetric":
			p.nothingToOrder(line, "a symmetric matrix is an undirected graph")
		default:
			p.Failf(line, "the banner says %s, but weights need a real, integer or pattern matrix", input.Quote([]byte(word)))
		}
	}
}

func (p *mtxParser) readSize(words [][]byte, line int) {
	if p.array && len(words) != 2 || !p.array && len(words) != 3 {
		p.Failf(line, "the size should be the numbers of rows, of columns and, unless it is an array, of entries")
		return
	}
	columns := p.amount(words[1], line)
	p.announce(words[0], line)
	switch {
	case columns != p.size:
		p.Failf(line, "the matrix has %d rows and %d columns, but must be square", p.size, columns)
	case !p.array:
		p.announced = p.amount(words[2], line)
	case p.skew:
		p.announced = p.size * (p.size - 1) / 2
	default:
		p.announced = p.size * p.size
	}
}

// arrayEntries takes numbers that run down the columns: if skew, from below the diagonal.
func (p *mtxParser) arrayEntries(words [][]byte, line int) {
	for _, word := range words {
		p.found++
		if p.found > p.announced {
			p.Failf(line, "%s is surplus: line %d announces %d entries", input.Quote(word), p.sizeLine, p.announced)
			return
		}
		weight := p.weight(word, line)
		p.cell(p.row, p.column, weight, line)
		p.mirror(p.row, p.column, weight, line)
		p.row++
		if p.row == p.size {
			p.row, p.column = 0, p.column+1
			if p.skew {
				p.row = p.column + 1
			}
		}
	}
}
