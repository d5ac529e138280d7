package vocabulary

// These lists belong to several meanings. Each ends in a space, so that they can be joined.
const (
	counts   list = "count counts freq frequency "
	weights  list = "weight weights votes "
	numberOf list = "number num no n of "
	draws    list = "draw drawn tie tied "
	outcomes list = "result outcome win won "
	means    list = "mean average avg overall total "
	dates    list = "year date day time week round season "
	voters   list = "voter respondent judge ballot timestamp "
	places   list = "position pos place placing placement rank ranking rk pl finish standing "
	highs    list = "score rating elo point pts star accuracy acc f1 auc precision recall bleu reward goal vote mark grade winrate win throughput overall total "
	lows     list = "loss error err latency time runtime elapsed duration second sec ms millisecond cost price wer cer perplexity ppl rmse mse mae mape fid stroke "
	names    list = "name team constructor club squad country nation option alternative participant "
	entrants list = "model system method algorithm algo alg classifier clf learner estimator optimizer solver submission llm agent engine tool library framework language implementation " +
		"driver rider athlete runner swimmer skater skier horse player competitor contestant candidate entrant entry item title movie film song product book to "
	contests list = "contest race game match gid event heat round stage season year track circuit prix gp meet tournament competition " +
		"dataset data task benchmark instance problem test function metric seed fold run trial split episode env environment " +
		"judge jury juror voter voting rater user uid reviewer respondent ballot poll from " +
		"taster critic panelist assessor evaluator annotator expert customer subject series "
	sides      list = "team teams club side player fighter competitor contestant model system agent bot item option candidate method response image condition stimulus sample alternative "
	beforeEnd  list = "the node item team player "
	afterEnd   list = "id name node item team player label "
	afterAxis  list = "code id label name sector item "
	aboutScore list = sides + "score ft fulltime final total scored count "
	aboutSide  list = sides + "name id code abbr abbrev neutral tie "
	inAnswer   list = sides + "win wins won is much slightly better vote "
)

// Counts, weights and totals.
var (
	// Count is how often a row happened. Weight may be that, or anything else about the row.
	Count  = &Meaning{whole: counts + "times multiplicity"}
	Weight = &Meaning{whole: weights + "n wins"}
	// Voters is the number of voters who cast a row.
	Voters    = &Meaning{whole: counts + weights + "voters ballots", before: numberOf + "ballot vote voter survey sample", alone: "n"}
	ArcWeight = &Meaning{whole: counts + weights + "cnt value values wins times flow amount", before: beforeEnd + numberOf + "total", after: afterEnd, alone: "w n"}
	// Total opens the label of a row or a column that adds up the others.
	Total = &Meaning{whole: "total totals sum sums totaal totale totalt gesamt insgesamt summe somme suma", before: "grand sub row col column cpa"}
	// Summary is the label of a row that sums up the voters.
	Summary = &Meaning{whole: "total totals sum average avg mean median wins", after: "rank score"}
	Mean    = &Meaning{nouns: means}
)

// Arcs, and the cells of a matrix that has a cell a row.
var (
	Tail = &Meaning{before: beforeEnd, after: afterEnd, whole: "from source src tail origin winner winning better preferred before first parent predecessor " +
		"dominant actor ego sender node1 nodea item1 itema vertex1 vertexa id1 ida winner1"}
	Head = &Meaning{before: beforeEnd, after: afterEnd, whole: "to target dst dest destination head loser losing worse after second child successor " +
		"subordinate alter recipient receiver node2 nodeb item2 itemb vertex2 vertexb id2 idb loser1"}
	// ArcEnd is either end, in words that could not name an item.
	ArcEnd     = &Meaning{alone: "from to source sources target targets src dst winner winners loser losers head heads tail tails"}
	WinningEnd = &Meaning{whole: "winner winning", before: beforeEnd, after: afterEnd}
	// Amount may well weigh an arc, though it is not taken from among other columns.
	Amount = &Meaning{nouns: counts + "weight vote voter value flow amount total score point strength cost volume capacity quantity"}
	// Locator says where or when a row arose, and so is no weight.
	Locator = &Meaning{nouns: dates + "start end line lineno row column col offset position index id no nr number month timestamp version port"}
	// Drawing is an attribute whose number names an arc or says how to draw it.
	Drawing = &Meaning{alone: "id suid key index edgeid penwidth arrowsize fontsize labelfontsize labeldistance labelangle minlen len color fontcolor constraint samehead sametail"}
	// AboutArc describes an arc, and does not weigh it.
	AboutArc = &Meaning{whole: dates + "timestamp game match id judge voter rater annotator user prompt", before: beforeEnd, after: afterEnd, words: "id"}
	Row      = &Meaning{whole: "row rows", after: afterAxis, alone: "prodna prdava indava trows2"}
	Column   = &Meaning{whole: "col cols column columns", after: afterAxis, alone: "induse prduse tcols2"}
	Value    = &Meaning{whole: "value values", before: "obs data", alone: "flow amount"}
	// NotGiven is an office's mark for a figure that is nil or withheld, and Diagonal stands where an item meets itself.
	NotGiven = &Meaning{alone: ".. ... … :"}
	Diagonal = &Meaning{alone: `x × * . / \ nan null mirror`}
)

// The fields of graphs in JSON.
var (
	NodeID     = &Meaning{alone: "id"}
	NodeKey    = &Meaning{alone: "key node nodeid uid uuid v"}
	NodeName   = &Meaning{alone: "name"}
	NodeLabel  = &Meaning{alone: "label"}
	Nodes      = &Meaning{alone: "nodes vertices"}
	Arcs       = &Meaning{alone: "links edges arcs relationships"}
	Adjacency  = &Meaning{alone: "adjacency"}
	Targets    = &Meaning{alone: "targets successors children imports dependencies deps dependson requires needs calls outlinks"}
	Attributes = &Meaning{alone: "data attributes attrs metadata properties value"}
	Directed   = &Meaning{alone: "directed isdirected"}
	Undirected = &Meaning{alone: "undirected"}
	EdgeType   = &Meaning{alone: "type edgetype defaultedgetype"}
	Score      = &Meaning{alone: "score"}
	// Deciding could change which end of an arc won.
	Deciding = &Meaning{alone: outcomes + draws + "winner isdraw istie score1 scorea goals1 " +
		"sourcescore fromscore homescore scoresource scorefrom sourcegoals fromgoals homegoals sourcepoints sourcewon sourcewins fromwon"}
)

// The headers of games.
var (
	Draw    = &Meaning{whole: draws, before: "is"}
	Outcome = &Meaning{whole: outcomes + "winner", before: "game match"}
	// Result is any header under which a game's outcome may stand, and PlainResult one that needs no explaining.
	Result = &Meaning{before: "match game final fulltime ft human",
		whole: outcomes + "res ftr vote preference preferred choice chosen selected better verdict judgment judgement decision label wl"}
	PlainResult = &Meaning{whole: outcomes + "score", after: "s"}
	// OwnResult is the outcome for the one side that a row is about.
	OwnResult   = &Meaning{nouns: outcomes + "res wl w winner"}
	Opponent    = &Meaning{nouns: "opponent opp"}
	Winner      = &Meaning{whole: "winner winning victor wonby", before: "match game score human", after: sides + "name id"}
	AboutWinner = &Meaning{whole: "winner", after: "source side position team model player name"}
	Scoreline   = &Meaning{whole: "score scoreline ft final fulltime ergebnis", before: "score result", after: "score"}
	Points      = &Meaning{parts: "score goals points pts"}
	// OwnPoints stands twice in a header, once after each side.
	OwnPoints = &Meaning{whole: "score goals g pts points runs", after: "0 1"}
	// Wins is a side's count of wins or losses. Sets or rounds that were won are a game's score.
	Wins    = &Meaning{parts: "wins losses", alone: "won lost"}
	Placing = &Meaning{parts: "rank place position"}
	Swap    = &Meaning{parts: "swap flip reversed"}
	// These say what the sides are.
	Model  = &Meaning{parts: "model"}
	Player = &Meaning{parts: "player white"}
	Team   = &Meaning{parts: "team"}
	// Bystander may name one of the items, which takes no part in that row's game.
	Bystander = &Meaning{nouns: "venue stadium arena site host country city location ground referee umpire judge voter rater annotator next"}
	// Game is the same in both rows of a game, and Venue differs.
	Game      = &Meaning{whole: "game match", after: "id no number", alone: "week round", parts: "date"}
	Venue     = &Meaning{alone: "venue location side home ishome homeaway ishomeaway ha"}
	AboutGame = &Meaning{alone: dates + "id", parts: "half lose losi lost first toss serve elo rating rank odds seed record"}
)

// What is left of a header or a cell without the mark of its side, such as "home" or "1".
// Half-time scores, shots and ratings are none of these.
var (
	SideStem     = &Meaning{whole: aboutSide, after: aboutSide, blank: true}
	GoalsStem    = &Meaning{whole: "score scores goal goals tore ft fulltime", before: aboutScore, after: aboutScore}
	PointsStem   = &Meaning{whole: "g points pts runs sets games legs frames votes wins winner won result", before: aboutScore, after: aboutScore}
	TiebreakStem = &Meaning{whole: "et aet extratime p pen pens penalty penalties shootout", before: "score goal goals team", after: "score goal goals"}
	WonStem      = &Meaning{whole: "win wins won winner result selected chosen preferred better", before: sides + "is"}
	// AnswerStem stands in a cell: HOME_TEAM, "A is better", leftvote.
	AnswerStem = &Meaning{whole: inAnswer, after: inAnswer, blank: true}
)

// The cells of games.
var (
	Unplayed = &Meaning{blank: true,
		alone: "na nan null nr noresult tba tbc tbd v vs pp ppd postponed canceled cancelled canc abandoned abd void scheduled unplayed notplayed pending skip skipped bye"}
	Drawn = &Meaning{whole: "tie both", after: "vote bothbad bothgood bad good", alone: draws + "d t x neither none equal same remis nopreference"}
	Yes   = &Meaning{alone: "w win won true yes"}
	No    = &Meaning{alone: "l loss lose lost false no"}
	// Set and Unset stand in a column of flags.
	Set   = &Meaning{alone: "y w win won true yes"}
	Unset = &Meaning{alone: "f n na l loss lose lost false no", blank: true}
)

// The headers of ballots.
var (
	Voter     = &Meaning{nouns: voters}
	VoterOrID = &Meaning{nouns: voters + "id"}
	// AboutVoter describes a voter or a ballot.
	AboutVoter = &Meaning{alone: "# № no nr num number", words: voters + "id participant subject rater assessor record precinct batch ward district tabulator " +
		"time date age year index row rownames unnamed duration progress comment comments notes remarks email mail overvote overvotes undervote undervotes exhausted duplicate"}
	// VoterName tells one voter from another.
	VoterName = &Meaning{words: voters + "id name user username userid voterid index row rownames", blank: true}
	// Choice is one place on a ballot, and Ranking all of them in one cell.
	Choice  = &Meaning{parts: "choice choose rank pref pick favorite favourite priorit vote wahl choix keuze opcion opción"}
	Ranking = &Meaning{parts: "rank ballot order pref vote choice"}
)

// The headers of scores, ratings and results.
var (
	// Entrant names what is ranked. So does Name, if no Entrant is there. An Item is either.
	Entrant  = &Meaning{nouns: entrants}
	Name     = &Meaning{nouns: names}
	Item     = &Meaning{nouns: entrants + names}
	ItemOrID = &Meaning{nouns: entrants + names + "id"}
	// Listed heads the names on a leaderboard, and MaybeListed does if nothing else does.
	Listed      = &Meaning{whole: "model system method algorithm solver submission contestant candidate llm", after: "s name"}
	MaybeListed = &Meaning{whole: "name team item player skater country", after: "s"}
	// Contest names a contest, or a part of its name. Items that are in different Pools never met.
	Contest = &Meaning{nouns: contests}
	Pool    = &Meaning{nouns: "round heat"}
	Metric  = &Meaning{nouns: "metric measure"}
	// Key tells rows apart, even if it is a number.
	Key        = &Meaning{nouns: entrants + names + contests + "id date"}
	ID         = &Meaning{nouns: "id"}
	Serial     = &Meaning{nouns: "id no nr number date timestamp age index unnamed"}
	Place      = &Meaning{nouns: places}
	FinalPlace = &Meaning{nouns: places + "finishing final"}
	// More is better of a High figure, and less of a Low one. A Figure is either, or a Place.
	High      = &Meaning{nouns: highs}
	Low       = &Meaning{nouns: lows}
	Figure    = &Meaning{nouns: places + highs + lows}
	MainScore = &Meaning{nouns: "score rating elo point pts"}
	// NoScore describes an item or sums up its scores.
	NoScore = &Meaning{alone: "no pos position place rk score n", blank: true,
		words: means + "id index unnamed rownames rank ranking year date ave median sum param params parameters size std stderr sd votes likes downloads"}
	// AboutFigure is the bounds, the error or the count of another figure.
	AboutFigure = &Meaning{parts: "±", words: "ci lower upper lo hi lb ub quantile se sem stdev stddev sigma rd deviation variance interval confidence moe " +
		"n num count samples games battles matches played wins losses ties draws tokens length laps flops gflops macs"}
	// Heading is any of the usual words for a column.
	Heading = &Meaning{nouns: counts + weights + outcomes + dates + voters + places + highs + names + entrants + contests + "id order choice preference value"}
	// Filler makes up the headers of ids and totals, and names no item.
	Filler = &Meaning{nouns: voters + counts + means + "id no nr num number index row unnamed 0 participant subject rater user precinct ward district " +
		"time date age year gender sex duration progress size weight n vote sum median std sd score rank rating point"}
)
