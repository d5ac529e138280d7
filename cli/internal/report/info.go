package report

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
	"github.com/lop/lop/models/format"
)

// A Choice is one thing that reading a file decided.
type Choice struct {
	Topic  string `json:"topic"`
	Choice string `json:"choice"`
}

// Info describes an instance.
type Info struct {
	Schema   int            `json:"schema"`
	Instance string         `json:"instance"`
	Format   string         `json:"format"`
	Reading  []Choice       `json:"reading"`
	N        int            `json:"n"`
	Labels   []string       `json:"labels"`
	Total    models.Decimal `json:"total"`
	// Density is the share of the weights off the diagonal that are not zero.
	Density          float64 `json:"density"`
	Components       int     `json:"components"`
	LargestComponent int     `json:"largest_component"`
	CondorcetWinner  *string `json:"condorcet_winner"`

	Example       *Example       `json:"example"`
	OtherReadings []OtherReading `json:"other_readings"`

	graph bool
}

// An Example is one comparison that a file holds.
type Example struct {
	Above string `json:"above"`
	Below string `json:"below"`
	Line  *int   `json:"line"`
}

// An OtherReading is some flags with which a file can be read, and what they give.
type OtherReading struct {
	Flags   []string `json:"flags"`
	N       int      `json:"n"`
	Example *Example `json:"example"`
}

// A Refusal stands in for the [Info] of a file that was not read.
type Refusal struct {
	Schema        int            `json:"schema"`
	Error         string         `json:"error"`
	OtherReadings []OtherReading `json:"other_readings"`
}

// Refuse describes the error of reading a file.
func Refuse(err error) Refusal {
	var readings []format.Reading
	if question, ok := errors.AsType[*format.Question](err); ok {
		readings = question.Readings
	}
	return Refusal{Schema: 1, Error: err.Error(), OtherReadings: otherReadings(readings)}
}

func example(e *format.Example) *Example {
	switch {
	case e == nil:
		return nil
	case e.Line == 0:
		return &Example{e.Above, e.Below, nil}
	}
	return &Example{e.Above, e.Below, &e.Line}
}

func otherReadings(readings []format.Reading) []OtherReading {
	others := []OtherReading{}
	for _, r := range readings {
		others = append(others, OtherReading{r.Flags, r.N, example(r.Example)})
	}
	return others
}

// Describe gathers the facts, in time that follows the weights.
func Describe(in *models.Instance, reading []Choice, shown *format.Example, others []format.Reading) Info {
	n, all := in.N(), models.Identity(in.N())
	info := Info{Schema: 1, Instance: in.Name(), N: n, Labels: in.Labels(all), Total: in.Decimal(in.Total()), Reading: []Choice{}}
	info.graph = in.IsGraph()
	info.Example = example(shown)
	info.OtherReadings = otherReadings(others)
	for _, c := range reading {
		if c.Topic == "Format" {
			info.Format = c.Choice
		} else {
			info.Reading = append(info.Reading, c)
		}
	}
	filled := 0
	for range in.Arcs() {
		filled++
	}
	u := slices.IndexFunc(all, func(u int) bool { return beatsAll(in.Margins(), u) })
	if u >= 0 {
		info.CondorcetWinner = new(in.Label(u))
	}
	info.Density = float64(filled) / max(1, float64(n)*float64(n-1))
	for _, component := range in.Margins().Components(all) {
		info.Components += 1
		info.LargestComponent = max(info.LargestComponent, len(component))
	}
	return info
}

func beatsAll(m *models.Margins, u int) bool {
	for v := range m.N() {
		if v != u && m.At(u, v) <= 0 {
			return false
		}
	}
	return true
}

// InfoText writes the facts for a person.
func InfoText(w io.Writer, info Info) error {
	const shown = 8
	items, winner := strconv.Itoa(info.N), "none"
	if info.N > shown {
		items += ": " + strings.Join(info.Labels[:shown-1], ", ") + ", … " + info.Labels[info.N-1]
	} else if info.N > 0 {
		items += ": " + strings.Join(info.Labels, ", ")
	}
	if info.CondorcetWinner != nil {
		winner = *info.CondorcetWinner
	}
	facts := slices.Concat([]Choice{{"File", info.Instance}, {"Format", info.Format}}, info.Reading, []Choice{
		{"Items", items},
		{"Total weight", info.Total.String()},
		{"Density", fmt.Sprintf("%.3g%%", 100*info.Density)},
		{"Strong components", fmt.Sprintf("%d, the largest of size %d", info.Components, info.LargestComponent)},
	})
	if !info.graph { // Nobody wins in a graph.
		facts = append(facts, Choice{"Condorcet winner", winner})
	}
	var text strings.Builder
	for _, c := range facts {
		fmt.Fprintf(&text, "%-18s %s\n", c.Topic, textual.Printable(c.Choice))
	}
	for _, r := range info.OtherReadings {
		line := textual.ShellJoin(r.Flags...) + ": " + textual.Count(r.N, "item")
		if r.Example != nil {
			line += ", such as " + r.Example.Above + " above " + r.Example.Below
		}
		fmt.Fprintf(&text, "%-18s %s\n", "Other reading", textual.Printable(line))
	}
	_, err := io.WriteString(w, text.String())
	return err
}
