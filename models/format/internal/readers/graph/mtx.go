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
	return len(text) > 12 && bytes.Contains(line, []byte("%")) && isWord(text[:12], "MatrixMarket") && text[12] <= ' '
}

// ClaimsMatrixMarket is sure of the banner.
func ClaimsMatrixMarket(src *input.Source) input.Claim {
	for line := range headLines(src, "", titleLines) {
		if isBanner(line) {
			return input.Certain
		}
	}
	return input.Unfit
}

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
	if err := eachLine(src, p.take); err != nil {
		return nil, err
	}
	if p.sizeLine == 0 {
		return nil, p.Errorf(0, "the file ends before the matrix's size")
	}
	if err := p.expect(p.announced, p.found, "entries"); err != nil {
		return nil, err
	}
	return p.settle(nil, "a Matrix Market file")
}

func (p *mtxParser) take(words [][]byte, text []byte, line int) error {
	switch {
	case !p.banner && isBanner(text):
		return p.readBanner(text, line)
	case text[0] == '%':
		return nil
	case !p.banner:
		return p.Errorf(line, "%s stands where the banner %%%%MatrixMarket should be", input.Quote(text))
	case p.sizeLine == 0:
		return p.readSize(words, line)
	case p.array:
		return p.arrayEntries(words, line)
	case p.pattern && len(words) != 2:
		return p.Errorf(line, "%s is not a row and a column, as the entries of a pattern are", input.Quote(text))
	case !p.pattern && len(words) != 3:
		return p.Errorf(line, "%s is not a row, a column and a value", input.Quote(text))
	}
	from, to, weight, err := p.entry(words, line)
	if err != nil {
		return err
	}
	p.found++
	if err := p.arc(from, to, weight, line); err != nil {
		return err
	}
	return p.mirror(from, to, weight, line)
}

// mirror adds the entry that a skew-symmetric file leaves out.
func (p *mtxParser) mirror(from, to int, weight numeral.Cell, line int) error {
	if !p.skew {
		return nil
	}
	weight.Units = -weight.Units
	return p.cell(to, from, weight, line)
}

func (p *mtxParser) readBanner(text []byte, line int) error {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(string(text), "% \t")))
	if len(words) != 5 {
		return p.Errorf(line, `the banner needs four words after MatrixMarket, such as "matrix coordinate real general"`)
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
			return p.nothingToOrder(line, "a symmetric matrix is an undirected graph")
		default:
			return p.Errorf(line, "the banner says %s, but weights need a real, integer or pattern matrix", input.Quote([]byte(word)))
		}
	}
	return nil
}

func (p *mtxParser) readSize(words [][]byte, line int) error {
	if p.array && len(words) != 2 || !p.array && len(words) != 3 {
		return p.Errorf(line, "the size should be the numbers of rows, of columns and, unless it is an array, of entries")
	}
	columns, err := p.amount(words[1], line)
	if err == nil {
		err = p.announce(words[0], line)
	}
	switch {
	case err != nil:
	case columns != p.size:
		err = p.Errorf(line, "the matrix has %d rows and %d columns, but must be square", p.size, columns)
	case !p.array:
		p.announced, err = p.amount(words[2], line)
	case p.skew:
		p.announced = p.size * (p.size - 1) / 2
	default:
		p.announced = p.size * p.size
	}
	return err
}

// arrayEntries takes numbers that run down the columns: if skew, from below the diagonal.
func (p *mtxParser) arrayEntries(words [][]byte, line int) error {
	for _, word := range words {
		p.found++
		if p.found > p.announced {
			return p.Errorf(line, "%s is surplus: line %d announces %d entries", input.Quote(word), p.sizeLine, p.announced)
		}
		weight, err := p.number(word, line)
		if err == nil {
			err = p.cell(p.row, p.column, weight, line)
		}
		if err == nil {
			err = p.mirror(p.row, p.column, weight, line)
		}
		if err != nil {
			return err
		}
		p.row++
		if p.row == p.size {
			p.row, p.column = 0, p.column+1
			if p.skew {
				p.row = p.column + 1
			}
		}
	}
	return nil
}
