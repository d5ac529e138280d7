package modelfile

import (
	"strconv"

	"github.com/lop/lop/models"
)

// mostLabelsFirst keeps a long run of comments after End, where Cbc has stopped reading.
// Version 2.10 crashes on 200,000 of them before it.
const mostLabelsFirst = 10_000

// LP writes a model in the part of the CPLEX LP format that all readers share.
// GLPK takes no bare number in the objective, and no file without a row: hence the
// column "constant" and the row "one". The objective has a term a line, and names every
// column, since Cbc drops those that it first meets among the bounds.
func LP(f *File) {
	labelsLast := f.in.N() > mostLabelsFirst
	if labelsLast {
		f.comment(`\`, "The items' labels are at the end of the file.")
	} else {
		f.comment(`\`)
		f.labels(`\`)
	}
	if f.minimize {
		f.printf("Minimize\n value:\n")
	} else {
		f.printf("Maximize\n value:\n")
	}
	for pair := range each(f, f.pairs) {
		f.printf("  %s %s\n", signed(f.cost(pair.Weight)), pairColumn(pair.From, pair.To))
	}
	for _, p := range f.positions() {
		f.printf("  + 0 %s\n", p.column)
	}
	f.printf("  %s constant\n", signed(f.cost(f.constant())))

	f.printf("Subject To\n")
	for r := range f.allRows() {
		f.lpRow(r)
	}
	f.printf(" one: constant = 1\nBounds\n constant = 1\n")
	for _, p := range f.positions() {
		f.printf(" %d <= %s <= %d\n", p.first, p.column, p.last)
	}
	heading := "Binary\n"
	for pair := range each(f, f.pairs) {
		f.printf("%s %s\n", heading, pairColumn(pair.From, pair.To))
		heading = ""
	}
	f.printf("End\n")
	if labelsLast {
		f.labels(`\`)
	}
}

// lpRow writes a ranged row as two, since readers do not agree on ranges.
func (f *File) lpRow(r row) {
	sum := make([]byte, 0, 128)
	for i, t := range r.terms {
		switch {
		case t.factor == 0:
			continue
		case t.factor < 0:
			sum = append(sum, " -"...)
		case i > 0:
			sum = append(sum, " +"...)
		}
		size := max(t.factor, -t.factor)
		if size > 1 {
			sum = strconv.AppendInt(append(sum, ' '), int64(size), 10)
		}
		sum = append(append(sum, ' '), t.column.String()...)
	}
	if r.ranged {
		f.printf(" a%[1]s:%[2]s <= %[3]d\n b%[1]s:%[2]s >= %[4]d\n", r.name.String()[1:], sum, r.least+1, r.least)
	} else {
		f.printf(" %s:%s >= %d\n", r.name, sum, r.least)
	}
}

func signed(d models.Decimal) string {
	if d.Units < 0 {
		return "- " + d.String()[1:]
	}
	return "+ " + d.String()
}
