package poll

import (
	"strings"

	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models/format/internal/text/input"
)

// The words of headers are evidence, and never complete. Where they are silent, the user is asked.

var (
	// countHeading heads the number of voters who cast a row.
	countHeading = textual.LazyRegexp(`(?i)^((ballot|vote|voter|survey|sample)[ _]?)?(counts?|weights?)$|^(freq|frequency|(number|num|no\.?|n|#)[ _]?(of[ _])?(voters|votes|ballots)|voters|votes|ballots|n)$`)
	// aboutVoter heads a column that describes a voter or a ballot.
	aboutVoter = textual.LazyRegexp(`^[#№]$|[a-z]I[Dd]$|(?i)^(no|nr|num|number)\.?$|(^|[^\pL\d])(id|voter|respondent|participant|subject|judge|rater|assessor|ballot|record|precinct|batch|ward|district|tabulator|timestamp|time|date|age|year|index|row|rownames|unnamed|duration|progress|comments?|notes|remarks|e-?mail|overvotes?|undervotes?|exhausted|duplicate)($|[^\pL\d])`)
	// summaryLabel begins a row that sums up the others.
	summaryLabel = textual.LazyRegexp(`(?i)^(totals?|sum|average|avg\.?|mean|median|wins)([ _](rank|score))?:?$`)
	// dateOpening begins a date or a timestamp, which names no item.
	dateOpening = textual.LazyRegexp(`^\d{4}-\d\d-\d\d([T ]\d|$)`)
	// questionAndItem is how a form heads a column of a grid.
	questionAndItem = textual.LazyRegexp(`(?s)^(.*?)\s*\[((?:[^\[\]]|\[[^\[\]]*\])+)\]$`)
	// entrantHeading heads the names on a leaderboard.
	entrantHeading = textual.LazyRegexp(`(?i)^(model|system|method|algorithm|solver|submission|contestant|candidate|llm)s?([ _.]?name)?$`)
	// noScore heads numbers that describe an item or sum up its scores.
	noScore = textual.LazyRegexp(`^$|^#|(?i)^(no\.?|pos\.?|position|place|rk|score|n)$|(^|[^\pL\d])(id|index|unnamed|rownames|rank|ranking|year|date|avg|ave|average|mean|median|total|sum|overall|params?|parameters|size|std|stderr|sd|votes|likes|downloads)($|[^\pL\d])`)
	// aboutFigure heads the bounds, the error or the count of another figure.
	aboutFigure = textual.LazyRegexp(`(?i)(^|[^\pL\d])(ci\d*|lower|upper|lo|hi|lb|ub|[qp]\d{2,3}|quantile|se|sem|stdev|stddev|sigma|rd|deviation|variance|standard.error|interval|confidence|moe|n|num|count|samples|games|battles|matches|played|wins|losses|ties|draws|tokens|length|laps|g?flops|macs)($|[^\pL\d])|±`)
)

const (
	arcEnds    input.Lexicon = "from to source target src dst winner loser head tail"
	voterWords input.Lexicon = "voter respondent judge ballot timestamp"

	// entrantWords name what is ranked. So do nameWords, if none of those is there.
	entrantWords input.Lexicon = "model system method algorithm algo alg classifier clf learner estimator optimizer solver submission llm agent engine tool library framework language implementation " +
		"driver rider athlete runner swimmer skater skier horse player competitor contestant candidate entrant entry item title movie film song product book to"
	nameWords input.Lexicon = "name team constructor club squad country nation option alternative participant"
	// contestWords name a contest, or a part of its name.
	contestWords input.Lexicon = "contest race game match gid event heat round stage season year track circuit prix gp meet tournament competition " +
		"dataset data task benchmark instance problem test function metric seed fold run trial split episode env environment " +
		"judge jury juror voter voting rater user uid reviewer respondent ballot poll from " +
		"taster critic panelist assessor evaluator annotator expert customer subject series"

	idWords    input.Lexicon = "id no nr number date timestamp age index unnamed"
	placeWords input.Lexicon = "position pos place placing placement rank ranking rk pl finish standing"
	highWords  input.Lexicon = "score rating elo point pts star accuracy acc f1 auc precision recall bleu reward goal vote mark grade winrate win throughput overall total"
	lowWords   input.Lexicon = "loss error err latency time runtime elapsed duration second sec ms millisecond cost price wer cer perplexity ppl rmse mse mae mape fid stroke"

	itemWords   = entrantWords + " " + nameWords
	figureWords = placeWords + " " + highWords + " " + lowWords

	// fillerWords make up the headers of ids and totals, and name no item.
	fillerWords input.Lexicon = "id no nr num number index row unnamed 0 voter respondent participant subject judge rater user ballot precinct ward district " +
		"time timestamp date age year gender sex duration progress size weight count n vote freq frequency total sum avg average mean median std sd overall score rank rating point"
)

// headsContests reports whether a corner is that of contests. One that ends in a colon
// speaks of the headers beside it, which are then the items.
func headsContests(corner string) bool {
	return contestWords.Heads(corner) || strings.HasSuffix(corner, ":")
}

// isLow reports whether a header shows that less is better.
func isLow(name string) bool {
	return strings.ContainsAny(name, "↓⬇") || (lowWords.Heads(name) || placeWords.Heads(name)) && !highWords.Heads(name)
}

// questionOf is the start of a header such as "Question [Item]" or "Question - Item", up
// to the item. It is empty for any other.
func questionOf(name string) string {
	m := questionAndItem().FindStringSubmatchIndex(name)
	if m != nil {
		return name[:m[4]]
	}
	i := strings.Index(name, " - ")
	if i >= 0 {
		return name[:i+len(" - ")]
	}
	return ""
}
