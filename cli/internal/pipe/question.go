package pipe

import (
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/lop/lop/models/format"
)

// questionMark begins the line that holds a question, in JSON.
const questionMark = "\x02"

type question struct {
	Cause    string    `json:"cause"`
	Readings []reading `json:"readings"`
}

type reading struct {
	Options keywords        `json:"options"`
	N       int             `json:"n"`
	Example *format.Example `json:"example"`
}

// keywords are the arguments of Python's lop.read that make a reading.
type keywords struct {
	Format      format.Format      `json:"format,omitempty"`
	Sheet       string             `json:"sheet,omitempty"`
	Range       string             `json:"range,omitempty"`
	Group       string             `json:"group,omitempty"`
	Labels      string             `json:"labels,omitempty"`
	Columns     string             `json:"columns,omitempty"`
	LowerBetter string             `json:"lower_better,omitempty"`
	Weight      string             `json:"weight,omitempty"`
	Header      *int               `json:"header,omitempty"`
	By          format.Scoring     `json:"by,omitempty"`
	Unranked    format.Unranked    `json:"unranked,omitempty"`
	Decimal     format.DecimalMark `json:"decimal,omitempty"`
	Where       []string           `json:"where,omitempty"`
	Transpose   bool               `json:"transpose,omitempty"`
	Encoding    string             `json:"encoding,omitempty"`
	KeepCase    bool               `json:"keep_case,omitempty"`
	MaxItems    int                `json:"max_items,omitempty"`
}

// Ask sends the parent the readings that an error offers, and reports whether it did.
func Ask(w io.Writer, err error) bool {
	asked, ok := errors.AsType[*format.Question](err)
	if !ok || !Active() {
		return false
	}
	q := question{Cause: strings.Replace(err.Error(), asked.Error(), asked.Unwrap().Error(), 1)}
	for _, r := range asked.Readings {
		q.Readings = append(q.Readings, reading{keywordsOf(r.Options), r.N, r.Example})
	}
	line, err := json.Marshal(q)
	if err == nil {
		_, err = io.WriteString(w, questionMark+string(line)+"\n")
	}
	return err == nil
}

func keywordsOf(opt format.Options) keywords {
	return keywords{
		Format: opt.From, Sheet: opt.Sheet, Range: opt.Range, Group: opt.Group, Labels: opt.Labels, Columns: opt.Columns,
		LowerBetter: opt.LowerBetter, Weight: opt.Weight, Header: opt.Header, By: opt.By, Unranked: opt.Unranked,
		Decimal: opt.Decimal, Where: opt.Where, Transpose: opt.Transpose, Encoding: opt.Encoding, KeepCase: opt.KeepCase,
		MaxItems: opt.MaxItems,
	}
}
