#!/usr/bin/env python3
"""Checks a certificate of lop against a matrix, and trusts nothing of lop.

MATRIX holds the number of items and then the rows of weights, after any title.
PROOF is the certificate, in the VIPR format, and may be gzipped. Each I,J is a
constraint: item I must come before item J, counted from 1.

It checks, in exact arithmetic, that the solution is an order with the value that
is claimed, and that no order has more than the bound. The exit status is 0 if so,
1 if the certificate does not hold, and 2 if a file cannot be read.
"""

# The argument has three parts:
#
# 1. Every order that obeys the constraints is an integer point that meets the
#    rows, and the objective there is its value (check_objective, check_rows).
# 2. The solution is such an order, and has the value (check_solution).
# 3. No integer point that meets the rows is above the bound (check_steps).

from __future__ import annotations

import argparse
import gzip
import re
import sys
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import chain, dropwhile, islice
from math import lcm
from typing import NamedTuple

Pair = tuple[int, int]
Terms = dict[int, int]  # the coefficients that are not zero, by variable

AT_MOST, EQUAL, AT_LEAST = -1, 0, 1
SENSES = {b"L": AT_MOST, b"E": EQUAL, b"G": AT_LEAST}


class Flaw(Exception):
    """The certificate does not hold."""


def require(holds: bool, reason: str) -> None:
    if not holds:
        raise Flaw(reason)


class Matrix(NamedTuple):
    size: int
    weights: dict[Pair, Fraction]  # without the zeros and the diagonal


def read_matrix(path: str) -> Matrix:
    with open(path, encoding="utf-8-sig", errors="replace") as file:
        lines = dropwhile(lambda line: not line.strip().isdecimal(), file)
        size = int(next(lines, "0"))
        if size == 0:
            raise ValueError("no line gives the number of items")
        weights = {}
        count = 0
        for word in chain.from_iterable(map(str.split, lines)):
            if word != "0":
                i, j = count // size + 1, count % size + 1
                if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)", word):
                    raise ValueError(f"row {i}, column {j}: {word!r} is not a number")
                if i != j:
                    weights[i, j] = Fraction(word)
            count += 1
    if count != size * size:
        raise ValueError(f"it has {count} weights, and {size} items need {size * size}")
    return Matrix(size, weights)


class Row(NamedTuple):
    """Says that the terms add up to at most, just or at least rhs."""

    sense: int
    rhs: int
    terms: Terms

    def implies(self, other: Row) -> bool:
        if not self.terms and self.rhs != 0 and self.sense * self.rhs >= 0:
            return True  # Anything follows from a falsehood, such as 0 >= 1.
        if self.terms != other.terms:
            return False
        if other.sense == EQUAL:
            return self.sense == EQUAL and self.rhs == other.rhs
        return self.sense != -other.sense and other.sense * (self.rhs - other.rhs) >= 0

    def times(self, factor: int) -> Row:
        """Multiplies both sides by a positive factor."""
        terms = {variable: factor * c for variable, c in self.terms.items()}
        return Row(self.sense, factor * self.rhs, terms)


class Fact(NamedTuple):
    """A row that every integer point meets, if it meets the model and the assumptions."""

    row: Row
    assumptions: frozenset[int] = frozenset()
    last_use: int = -1  # the number of the last step that cites it, if that is known


class Reader:
    """Gives the words and numbers of a certificate, and knows where it is."""

    def __init__(self, lines: Iterable[bytes]) -> None:
        self.line = 0
        self.place = "the header"
        self.decimals = 0  # The numbers count units of this decimal place.
        self.words = chain.from_iterable(self.split(lines))

    def split(self, lines: Iterable[bytes]) -> Iterator[list[bytes]]:
        in_header = True
        for line in lines:
            self.line += 1
            in_header = in_header and line.lstrip()[:1] in (b"%", b"")
            if not in_header:
                yield line.split()
                continue
            # A false unit does no harm, since the objective must then match the matrix in it.
            unit = re.search(rb"in units of 0\.(0*1)\.", line)
            if unit:
                self.decimals = len(unit[1])

    def take(self, count: int) -> list[bytes]:
        words = list(islice(self.words, count))
        require(len(words) == count, "the file ends too soon")
        return words

    def word(self) -> bytes:
        return self.take(1)[0]

    def expect(self, text: str) -> None:
        for wanted in text.split():
            found = self.word()
            if found != wanted.encode():
                raise Flaw(f"found {quoted(found)} in place of {wanted}")

    def integer(self) -> int:
        return integer(self.word())

    def count(self) -> int:
        count = self.integer()
        require(0 <= count < 2**31, "a count is out of range")
        return count


def quoted(word: bytes) -> str:
    return ascii(word[:40].decode(errors="replace"))


def integer(word: bytes) -> int:
    try:
        return int(word)
    except ValueError:
        raise Flaw(f"{quoted(word)} is not an integer") from None


def fraction(word: bytes) -> tuple[int, int]:
    if b"/" not in word:
        return integer(word), 1
    numerator, denominator = map(integer, word.split(b"/", 1))
    require(denominator > 0, "a denominator is not positive")
    return numerator, denominator


class Checker(Reader):
    """Reads a certificate once, and keeps only what it has found to be true."""

    def __init__(self, lines: Iterable[bytes], matrix: Matrix, constraints: set[Pair]) -> None:
        super().__init__(lines)
        self.matrix = matrix
        self.constraints = constraints
        self.pairs: list[Pair] = []  # The variable of (i, j) is 1 if i comes before j.
        self.one = 0  # the last variable, which stands for the number 1
        self.objective: Terms = {}
        self.facts: dict[int, Fact] = {}  # the rows and the steps, by number
        self.step = 0  # the number of the step that is being read
        self.cited: set[int] = set()  # by that step

    def check(self) -> str:
        """Returns what the certificate proves, or raises a Flaw."""
        self.expect("VER")
        require(self.word() in (b"1.0", b"1.1"), "the version is not 1.0 or 1.1")
        self.read_variables()
        self.check_objective()
        self.check_rows()
        self.place = "the claim"
        self.expect("RTP range")
        value, bound = self.integer(), self.integer()
        order = " ".join(map(str, self.check_solution(value)))
        self.check_steps(bound)
        return f"value {self.in_weights(value)} bound {self.in_weights(bound)} order {order}"

    def in_weights(self, units: int) -> str:
        text = format(Decimal(f"{units}e-{self.decimals}"), "f")
        return text.rstrip("0").rstrip(".") if self.decimals else text

    def read_variables(self) -> None:
        self.place = "the variables"
        self.expect("VAR")
        for _ in range(self.count() - 1):
            name = re.fullmatch(rb"x(\d+)_(\d+)", self.word())
            if not name:
                raise Flaw("a name is not of the form xI_J")
            i, j = map(integer, name.groups())
            require(1 <= i < j <= self.matrix.size, f"x{i}_{j} is not a pair of the items")
            self.pairs.append((i, j))
        require(len(set(self.pairs)) == len(self.pairs), "a pair comes twice")
        self.expect("one INT")
        self.one = len(self.pairs)
        integers = [self.integer() for _ in range(self.count())]
        require(integers == list(range(self.one + 1)), "they must all be integers, in turn")

    def read_terms(self) -> Terms:
        word = self.word()
        if word == b"OBJ":
            return self.objective
        count = integer(word)
        require(0 <= count <= self.one + 1, "a count is out of range")
        numbers = list(map(integer, self.take(2 * count)))
        terms = dict(zip(numbers[::2], numbers[1::2]))
        require(len(terms) == count, "a variable comes twice")
        require(all(0 <= v <= self.one for v in terms), "a variable is out of range")
        return {variable: c for variable, c in terms.items() if c}

    def read_row(self, kind: str) -> Row:
        self.place = f"{kind} {quoted(self.word())}"
        sense = self.word()
        require(sense in SENSES, "its sense is not L, E or G")
        return Row(SENSES[sense], self.integer(), self.read_terms())

    def check_objective(self) -> None:
        """An order earns the weights below the diagonal, and the margin of each pair it keeps."""
        self.place = "the objective"
        self.expect("OBJ max")
        self.objective = self.read_terms()
        wanted: defaultdict[Pair | None, Fraction] = defaultdict(Fraction)  # None is the constant
        for (i, j), weight in self.matrix.weights.items():
            if i < j:
                wanted[i, j] += weight
            else:
                wanted[j, i] -= weight
                wanted[None] += weight
        names = [*self.pairs, None]
        scale = 10**self.decimals
        stated = {names[variable]: Fraction(c, scale) for variable, c in self.objective.items()}
        require(stated == {name: c for name, c in wanted.items() if c}, "it is not the matrix")

    def check_rows(self) -> None:
        self.place = "the rows"
        self.expect("CON")
        count = self.count()
        require(self.count() <= count, "there are more bounds than rows")
        for number in range(count):
            row = self.read_row("row")
            require(self.every_order_meets(row), "it is not a bound, a cycle or a constraint")
            self.facts[number] = Fact(row)

    def every_order_meets(self, row: Row) -> bool:
        """Takes "one = 1", and rows that count the arcs with which an order agrees."""
        if row.sense == EQUAL or self.one in row.terms:
            return row == Row(EQUAL, 1, {self.one: 1})
        # Written with >=, a term x counts the arc from i to j, and 1 - x counts its opposite.
        need = row.sense * row.rhs
        arcs = set()
        surplus: defaultdict[int, int] = defaultdict(int)
        for variable, coefficient in row.terms.items():
            i, j = self.pairs[variable]
            times = row.sense * coefficient
            arcs.add((i, j) if times > 0 else (j, i))
            need += max(-times, 0)
            surplus[i] += times
            surplus[j] -= times
        if need != 1 or not arcs:
            return need <= 0
        # If as many arcs leave each item as enter it, they hold a cycle, and no order
        # goes against all of a cycle.
        return not any(surplus.values()) or arcs <= self.constraints

    def check_solution(self, value: int) -> list[int]:
        self.place = "the solution"
        self.expect("SOL 1")
        self.word()  # its name
        ones = self.read_terms()
        require(self.one in ones and set(ones.values()) == {1}, "it is not made of 0 and 1")
        earlier: dict[int, list[int]] = {item: [] for item in range(1, self.matrix.size + 1)}
        arcs = [(i, j) if v in ones else (j, i) for v, (i, j) in enumerate(self.pairs)]
        for before, after in chain(arcs, sorted(self.constraints)):
            earlier[after].append(before)
        try:
            order = list(TopologicalSorter(earlier).static_order())
        except CycleError:
            raise Flaw("it has a cycle, or breaks a constraint") from None
        rank = {item: place for place, item in enumerate(order)}
        earned = sum(w for (i, j), w in self.matrix.weights.items() if rank[i] < rank[j])
        require(earned * 10**self.decimals == value, "its value is not the one that is claimed")
        return order

    def check_steps(self, bound: int) -> None:
        self.place = "the steps"
        self.expect("DER")
        first = len(self.facts)
        last = Fact(Row(EQUAL, 0, {}))
        for number in range(first, first + self.count()):
            self.step = number
            last = self.check_step()
            self.facts[number] = last
        require(not last.assumptions, "it is the last step, and still rests on an assumption")
        claim = Row(AT_MOST, bound, self.objective)
        require(last.row.implies(claim), "the last step does not give the bound that is claimed")
        require(next(self.words, None) is None, "more follows the last step")

    def check_step(self) -> Fact:
        row = self.read_row("step")
        self.expect("{")
        rule = self.word()
        if rule == b"asm":
            assumptions = {self.step}
        elif rule in (b"lin", b"rnd"):
            assumptions = self.check_sum(row, rounded=rule == b"rnd")
        elif rule == b"uns":
            assumptions = self.check_cases(row)
        else:
            raise Flaw(f"{quoted(rule)} is not one of the rules asm, lin, rnd and uns")
        self.expect("}")
        # Forgetting a step saves memory, and cannot make a false proof pass.
        for cited in self.cited:
            if self.facts[cited].last_use == self.step:
                del self.facts[cited]
        self.cited.clear()
        return Fact(row, frozenset(assumptions), self.integer())

    def cite(self, word: bytes) -> Fact:
        number = integer(word)
        fact = self.facts.get(number)
        if fact is None or 0 <= fact.last_use < self.step:
            raise Flaw(f"number {number} is not an earlier line, or is past its last use")
        self.cited.add(number)
        return fact

    def check_sum(self, row: Row, rounded: bool) -> set[int]:
        """Checks that row follows from multiples of earlier lines, and returns its assumptions."""
        words = self.take(2 * self.count())
        multipliers = list(map(fraction, words[1::2]))
        # The sum is kept times the common denominator, so that it is all integers.
        scale = lcm(*{denominator for _, denominator in multipliers})
        senses = set()
        rhs = 0
        terms: defaultdict[int, int] = defaultdict(int)
        assumptions: set[int] = set()
        for fact, (numerator, denominator) in zip(map(self.cite, words[::2]), multipliers):
            times = numerator * scale // denominator
            if times != 0:
                senses.add(fact.row.sense if times > 0 else -fact.row.sense)
            rhs += times * fact.row.rhs
            for variable, coefficient in fact.row.terms.items():
                terms[variable] += times * coefficient
            assumptions |= fact.assumptions
        require(not {AT_MOST, AT_LEAST} <= senses, "a multiplier has the wrong sign")
        sense = sum(senses)

        # The sum implies row only if it has the same terms or none. Either way their
        # value is an integer, so the right-hand side may be rounded.
        if rounded and sense == AT_MOST:
            rhs -= rhs % scale
        if rounded and sense == AT_LEAST:
            rhs += -rhs % scale
        total = Row(sense, rhs, {variable: c for variable, c in terms.items() if c})
        require(total.implies(row.times(scale)), "it does not follow from the lines that it cites")
        return assumptions

    def check_cases(self, row: Row) -> set[int]:
        """Checks that row follows in each of two cases, and returns its assumptions."""
        cases = []
        assumptions: set[int] = set()
        for _ in range(2):
            outcome, case = self.take(2)
            fact = self.cite(outcome)
            require(fact.row.implies(row), "it does not follow in one of its two cases")
            cases.append(self.cite(case).row)
            assumptions |= fact.assumptions - {integer(case)}
        # All numbers in a row are integers, so no integer point lies between these two.
        low, high = sorted(cases, key=lambda case: case.sense)
        covered = low.sense == AT_MOST and high == Row(AT_LEAST, low.rhs + 1, low.terms)
        require(covered, "its two cases do not cover all integers")
        return assumptions


def read_lines(path: str) -> Iterator[bytes]:
    """Gives the lines of a file, whether or not it is gzipped."""
    with open(path, "rb") as file:
        packed = file.peek(2).startswith(b"\x1f\x8b")
        yield from gzip.GzipFile(fileobj=file) if packed else file


def constraint(text: str) -> Pair:
    before, after = map(int, text.split(","))
    return before, after


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("matrix", metavar="MATRIX")
    parser.add_argument("proof", metavar="PROOF")
    parser.add_argument("constraints", metavar="I,J", nargs="*", type=constraint, default=[])
    args = parser.parse_args()

    try:
        matrix = read_matrix(args.matrix)
    except (OSError, ValueError) as error:
        parser.error(f"{args.matrix}: {error}")
    for i, j in args.constraints:
        if i == j or min(i, j) < 1 or max(i, j) > matrix.size:
            parser.error(f"{i},{j} does not name two of the items 1 to {matrix.size}")

    checker = Checker(read_lines(args.proof), matrix, set(args.constraints))
    try:
        print(checker.check())
    except Flaw as flaw:
        where = f"line {checker.line}: {checker.place}"
        print(f"{args.proof} does not hold: {where}: {flaw}", file=sys.stderr)
        return 1
    except (OSError, EOFError, zlib.error) as error:
        parser.error(f"{args.proof}: {error}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
