// Package strength fits the model of Bradley and Terry, in which an item of log-strength a beats
// one of log-strength b with the chance 1/(1+exp(b-a)).
//
// The weights count as wins. Each item also beats a phantom of log-strength 0 once, and loses to
// it once. That weak prior keeps an unbeaten item's strength finite, and makes the fit unique.
package strength

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lop/lop/internal/base/budget"
	"github.com/lop/lop/internal/base/textual"
	"github.com/lop/lop/models"
)

const (
	// A fit ends once Newton's method moves no strength by more than settled. It is then rounded
	// to a multiple of 1/precision, so that items with the same record have the same strength.
	settled, precision = 1e-7, 1e6
	// A step of up to safeStep cannot overshoot. mostSteps ends a fit whose rounding errors outweigh the prior.
	safeStep, mostSteps = 0.25, 200
	// flattest keeps the equations solvable where the prior has no curvature left.
	flattest = 1e-9
	// residualShare is how closely each step's equations are solved.
	residualShare = 1e-3
	// The steps of work for each arc: to list it, to weigh it, and to multiply by it.
	listWork, weighWork, productWork = 100, 40, 3
)

// A game is all the wins of one item over another.
type game struct {
	winner, loser int32
	wins          float64
	// variance is that of the wins, under the strengths so far.
	variance float64
}

// A fit numbers the items by their labels, so that not even its rounding errors depend on the
// order of the input.
type fit struct {
	games     []game
	strengths []float64
	// The log-likelihood's gradient, the diagonal of its negated Hessian, and the prior's part of that.
	gradient, diagonal, prior []float64
}

// Fit returns each item's log-strength, or nil if ctx ends or its work runs out first.
func Fit(ctx context.Context, in *models.Instance) []float64 {
	n := in.N()
	number := models.Order(textual.ByLabel(n, in.Label)).Positions()
	f := fit{games: listGames(ctx, in, number)}
	f.strengths, f.gradient, f.diagonal, f.prior = make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	likelihood := f.weigh(ctx)
	for range mostSteps {
		step := f.newtonStep(ctx)
		length := floats.Norm(step, math.Inf(1))
		if ctx.Err() != nil || math.IsInf(length, 0) || math.IsNaN(length) {
			break
		}
		floats.Add(f.strengths, step)
		before := likelihood
		for likelihood = f.weigh(ctx); likelihood < before && length > safeStep; likelihood = f.weigh(ctx) {
			floats.Scale(0.5, step)
			floats.Sub(f.strengths, step)
			length /= 2
		}
		if length <= settled {
			return f.rounded(number)
		}
	}
	return nil
}

// rounded lists the strengths by the items' own indices.
func (f *fit) rounded(number []int) []float64 {
	strengths := make([]float64, len(number))
	for u := range strengths {
		strengths[u] = float64(int64(math.Round(f.strengths[number[u]]*precision))) / precision
	}
	return strengths
}

// listGames counts a negative weight as wins the other way round.
func listGames(ctx context.Context, in *models.Instance, number []int) (games []game) {
	unit := in.Decimal(1).Float64()
	for a := range in.Arcs() {
		g := game{winner: int32(number[a.From]), loser: int32(number[a.To]), wins: float64(a.Weight) * unit}
		if g.wins < 0 {
			g = game{winner: g.loser, loser: g.winner, wins: -g.wins}
		}
		games = append(games, g)
		if len(games)%1024 == 0 {
			budget.Spend(ctx, 1024*listWork)
			if ctx.Err() != nil {
				return nil
			}
		}
	}
	slices.SortFunc(games, func(a, b game) int {
		return cmp.Or(cmp.Compare(a.winner, b.winner), cmp.Compare(a.loser, b.loser), cmp.Compare(a.wins, b.wins))
	})
	return games
}

// weigh returns the log-likelihood of the strengths so far, and takes its derivatives.
func (f *fit) weigh(ctx context.Context) (likelihood float64) {
	for u, s := range f.strengths {
		upset, logWin := chances(s)
		f.gradient[u] = 2*upset - 1
		f.prior[u] = max(2*upset*(1-upset), flattest)
		likelihood += 2*logWin - s
	}
	copy(f.diagonal, f.prior)
	for i := range f.games {
		g := &f.games[i]
		upset, logWin := chances(f.strengths[g.winner] - f.strengths[g.loser])
		g.variance = g.wins * upset * (1 - upset)
		f.gradient[g.winner] += g.wins * upset
		f.gradient[g.loser] -= g.wins * upset
		f.diagonal[g.winner] += g.variance
		f.diagonal[g.loser] += g.variance
		likelihood += g.wins * logWin
	}
	budget.Spend(ctx, weighWork*(len(f.games)+len(f.strengths)))
	return likelihood
}

// chances gives, for an item that is stronger by some lead, the chance that it loses and the
// logarithm of the chance that it wins.
func chances(lead float64) (upset, logWin float64) {
	odds := math.Exp(-math.Abs(lead))
	if lead < 0 {
		return 1 / (1 + odds), lead - math.Log1p(odds)
	}
	return odds / (1 + odds), -math.Log1p(odds)
}

// newtonStep solves Newton's equations by conjugate gradients, scaled by the diagonal.
func (f *fit) newtonStep(ctx context.Context) []float64 {
	n := len(f.strengths)
	step, scaled, product := make([]float64, n), make([]float64, n), make([]float64, n)
	residual := slices.Clone(f.gradient)
	direction := floats.DivTo(make([]float64, n), residual, f.diagonal)
	size := floats.Dot(residual, direction)
	enough := size * residualShare * residualShare
	for round := 0; round < 2*n && size > enough && ctx.Err() == nil; round++ {
		f.multiply(product, direction)
		length := size / floats.Dot(direction, product)
		floats.AddScaled(step, length, direction)
		floats.AddScaled(residual, -length, product)
		floats.DivTo(scaled, residual, f.diagonal)
		before := size
		size = floats.Dot(residual, scaled)
		floats.AddScaledTo(direction, scaled, size/before, direction)
		budget.Spend(ctx, productWork*(len(f.games)+n))
	}
	return step
}

// multiply sets product to the negated Hessian times x.
func (f *fit) multiply(product, x []float64) {
	floats.MulTo(product, f.prior, x)
	for _, g := range f.games {
		pull := g.variance * (x[g.winner] - x[g.loser])
		product[g.winner] += pull
		product[g.loser] -= pull
	}
}
