// Package tuning is the one table of the constants that decide what runs next. Each has its
// meaning, and in brackets the table of ./bench that set it; "hybrid" is the study with MA-EDM in
// docs/performance.md. None bears on whether a bound is true.
package tuning

import "time"

// The schedule.
const (
	// ProofShare is what a prover that is closing in gets of the budget, besides its least share.
	// Over a half, what exact mode proves takes under twice as long [proofs].
	ProofShare = 0.7
	// FastGain is the share of the gap that a prover must close while its work doubles, to be
	// closing in [proofs, large].
	FastGain = 0.2
	// NearArcs is the gap from which a proof is in reach, in margins of the size that the order
	// goes against [proofs, hybrid].
	NearArcs = 50
	// FarGap is the share of a graph's loss above which a gap is out of reach, however fast a packing closes it [large].
	FarGap = 0.5
	// TurnGrowth is the length of a turn, as a share of all that the worker has done [bounds].
	TurnGrowth = 0.25
	// CoolingGrowth is how many times longer each cooling is than the last. One that would take over
	// ShortCooling of what is left for the search takes all of that instead [hybrid].
	CoolingGrowth, ShortCooling = 8.0, 0.04
	// QuickestStep is the most steps that a worker is thought to take in a nanosecond.
	QuickestStep = 10
)

// The workers' least shares, and their first turns in steps.
const (
	// BoundShare is for a matrix, and GraphBoundShare for a graph or a certificate [bounds, networks].
	BoundShare, GraphBoundShare = 0.08, 0.35
	// ExactShare is the prover's in exact mode. The searches have theirs on top of it, and on a
	// graph that is ExactGraphSearchShare [engines, graphs].
	ExactShare, ExactGraphSearchShare = 1, 0.3
	// BandBoundShare is for a matrix that is nearly ordered [track].
	BandBoundShare = 0.2
	// SearchShare is for each search, and for the construction [hybrid].
	SearchShare = 0.03
	// WindowShare is for a matrix, and GraphWindowShare for a graph [hybrid, large].
	WindowShare, GraphWindowShare = 0.015, 0.25
	// PairShare is for the bound of a drawing's block that has no matrix, until it is complete [drawings].
	PairShare = 0.6
	// FirstTurn proves most tables and circuits at once. It is also the most that a leaf gets in
	// hybrid mode, since a harder one is better left to the search [proofs, graphs].
	FirstTurn = 30_000_000
	// A prover's turn may overrun its time by ProverGrace times that, and by LongestGrace at most.
	// A round that is broken off changes the path of the proof, mostly for the worse [proofs].
	ProverGrace, LongestGrace = 3, 100 * time.Millisecond
	// PairWork is for each pair in a first cooling or a graph's first bound, and for each item of a window [hybrid, large].
	PairWork = 4000
	// A matrix of over SmallBand items is nearly ordered if a local optimum goes against less than
	// NearlyOrdered of its margins. Then both searches first get TrialWork for each pair [track, hybrid].
	SmallBand, NearlyOrdered, TrialWork = 200, 0.05, 100
)

// The semidefinite bound [open].
const (
	// Its share is large in hybrid mode, where it comes out of the search's. By the time that this bound
	// fits the limits, the search has long found its best order. In exact mode it comes out of the prover's.
	SemidefiniteShare, ExactSemidefiniteShare = 0.5, 0.25
	// It takes part if FewestPasses and a proof fit its share, and plans to end within PlannedShare of that.
	FewestPasses, PlannedShare = 150, 0.9
	// It plans by the pace of its passes, once it has had TimedPasses.
	TimedPasses = 50
	// FirstSemidefiniteTurn keeps it out of a proof's first half second or so.
	FirstSemidefiniteTurn = 100_000_000
	// It waits while the prover is forecast to end within SoonShare of what is left of the limits,
	// and within the work of SoonProofs of its own proofs.
	SoonShare, SoonProofs = 0.5, 400
	// Its first proof comes after FirstProofPasses, or as many as cost the same, and each later one after
	// ProofPassGrowth times as many.
	FirstProofPasses, ProofPassGrowth = 300, 3
	// After PatientPasses, it ends once a proof and its hope gain less than LeastSemidefiniteGain of the gap.
	PatientPasses, LeastSemidefiniteGain = 1000, 0.02
)

// The steps that cannot be paused.
const (
	// ReduceShare of a time limit ends the reductions [large].
	ReduceShare = 0.15
	// ReduceTime is the nanoseconds for each arc without which the reductions are skipped [large].
	ReduceTime = 1500
	// MatrixShare is the most of the time left that building the matrix of a drawing's block may take.
	// Blocks of up to SmallBlock vertices are proved at once, and take no turns [pace].
	MatrixShare, SmallBlock = 1.0 / 3, 24
	// LeafWork keeps a hard leaf from hanging a heuristic. It is several times what the hardest
	// xLOLIB leaf of 60 items needs. HiGHS gets HiGHSSlowness times as much [leaves].
	LeafWork, HiGHSSlowness = 5_000_000_000, 100
	// BoundWork is the most that a heuristic's bound takes for each pair, and that the order
	// for a graph's certificate takes for each arc if there is no limit [bounds, certificates].
	BoundWork = 40_000
)

// Long proofs. With these, a process that is killed loses under a minute.
const (
	// A checkpoint is saved after the first turn that ends SavePeriod after the last save.
	SavePeriod = 15 * time.Second
	// Its turns take no more than LongestKeptTurn, and LongestKeptWork.
	LongestKeptTurn, LongestKeptWork = 30 * time.Second, 10_000_000_000
	// OutlookWork is the least between two estimates of the work to go, within a turn.
	OutlookWork = 400_000_000
)

// SubproblemsFor is how many make the shares of so many tasks about even. One process must make
// them all while the tasks wait, so a large cluster gets fewer for each [shards].
func SubproblemsFor(tasks int) int { return 256 + 4*tasks }

// What a ranking gets without asking [ties].
const (
	// TieWork settles its ties, in about two seconds.
	TieWork = 2_000_000_000
	// Its strengths get StrengthShare of the limits, and StrengthWork at most.
	StrengthShare, StrengthWork = 0.2, 1_000_000_000
)

// DiffShare of a diff's limits is the most for each instance. The rest brings their orders together [ties].
const DiffShare = 0.4

// Resampling [resampling].
const (
	// DataShare of a limit is for the data as given, and the rest for the draws.
	DataShare = 0.2
	// Without a work limit, a draw gets DrawProofWork if the data were proved, and else DrawSearchWork.
	// It always gets DrawPairWork for each pair.
	DrawProofWork, DrawSearchWork, DrawPairWork = 500_000_000, 50_000_000, 300
	// A draw gets DrawTimeShare of its part of the time left, as it may overrun a little. If the
	// data were proved, it may take DrawProofShares times that.
	DrawTimeShare, DrawProofShares = 0.9, 8
)

// The windows of a graph [large].
const (
	// The first have FirstWindow of the items, up to LongestFirstWindow. Later ones grow or
	// shrink by WindowGrowth, as those of the last pass were proved or not.
	FirstWindow, LongestFirstWindow, WindowGrowth = 0.2, 30_000, 1.17
	// IdlePasses is how many passes in a row may gain nothing. Each one that gains earns as many more.
	IdlePasses = 4
)
