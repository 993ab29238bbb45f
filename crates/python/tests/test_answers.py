"""Guesses, verdicts, limits, checks, tables and the puzzle."""

import doctest
import itertools
import math
import pickle
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy
import pytest
import sympy

import mtoh

TERMS = [0, 1, 1, 2, 3, 5, 8, 13]
ENTRY = "%I A000290\n%S A000290 0,1,4,9,16,25,36,49,64,81\n%N A000290 a(n) = n^2.\n%F A000290 a(n) = n^2 + <b>1.\n%F A000290 a(n) = n^3.\n%O A000290 0,3\n"


def test_the_manual(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    page = Path(__file__).resolve().parents[3] / "docs" / "python.md"
    monkeypatch.chdir(tmp_path)
    text = page.read_text().replace("\n```", "\n\n```")
    tests = [doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)]
    for item in (mtoh, mtoh.sequence, mtoh.guess, mtoh.prove, mtoh.converge, mtoh.optimum, mtoh.solve):
        tests += doctest.DocTestFinder(recurse=False).find(item)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for test in tests:
        runner.run(test)
    assert runner.tries > 30
    assert runner.failures == 0


def test_guess_takes_any_exact_terms() -> None:
    kinds: list[Any] = [
        iter(TERMS),
        numpy.array(TERMS),
        numpy.array(TERMS, dtype=float),
        map(sympy.Integer, TERMS),
        [sympy.Rational(t, 3) for t in TERMS],
        [Fraction(t, 7) for t in TERMS],
        [t * 10**9000 for t in TERMS],
        "0,1,1,2,3,5,8,13",
        mtoh.sequence("Fibonacci(n)"),
    ]
    for terms in kinds:
        assert mtoh.guess(terms).signature == [1, 1]
    assert mtoh.guess([t % 101 for t in (3**k for k in range(9))], mod=101).signature == [3]


@pytest.mark.parametrize("term", [0.1, 2.0**53, math.nan, math.inf, numpy.float32(2**24), sympy.Float(3)])
def test_guess_refuses_rounded_floats(term: object) -> None:
    with pytest.raises((mtoh.Error, TypeError), match="position 8"):
        mtoh.guess([*TERMS, term])


def test_guess_refuses_endless_terms() -> None:
    for terms in (itertools.count(), (1 << 1000 * k for k in itertools.count())):
        with pytest.raises(mtoh.LimitError, match="islice"):
            mtoh.guess(terms)


@pytest.mark.parametrize("holonomic", [False, True])
def test_a_conjecture_says_so_everywhere(holonomic: bool) -> None:
    found = mtoh.guess([math.factorial(n) if holonomic else 2**n for n in range(14)], holonomic=holonomic)
    assert found.sequence is not None
    s = pickle.loads(pickle.dumps(found.sequence + 1))
    shown = [found, repr(found), found._repr_html_(), s, s._repr_latex_(), s.recurrence, s.analyze("oeis")]
    for text in [*shown, repr(mtoh.prove("a(n) > 0", a=s))]:
        assert "conjecture" in str(text).lower()
    assert not mtoh.guess([2, 3, 5, 7, 11, 13, 17, 19, 23, 29], holonomic=holonomic)


def test_verdicts_cannot_be_mistaken() -> None:
    false = mtoh.prove("a(n) < b(n)", a="b(n) = n^2", b="a(n) = 2^n")
    assert not false
    assert not false.verdict
    assert false.counterexample is not None
    assert (false.counterexample.n, false.counterexample.left, false.counterexample.holds_from) == (2, 4, 5)
    assert mtoh.prove("F(n+1) = (n+1)*F(n)", F="n!")
    assert mtoh.prove("a(n) = 2^n", a="b(n) = 2*b(n-1); a(n) = n; b(0) = 1")
    undecided = mtoh.prove("Sum_{d|n} phi(d) = n for n >= 1")
    assert undecided.verdict == "undecided"
    for answer in (undecided, undecided.verdict):
        with pytest.raises(mtoh.UndecidedError):
            bool(answer)


def test_limits() -> None:
    assert mtoh.converge("S606", limit=Fraction(20, 33))
    assert not mtoh.converge("S606", limit=Fraction(2, 3))
    assert mtoh.converge("n + 1", over="n + 2", within=1e-3).within_from == 999
    assert mtoh.converge("2^n", over="n + 1").limit is None
    golden = mtoh.converge("Fibonacci(n)").limit
    assert isinstance(golden, mtoh.Irrational)
    assert math.isclose(float(golden), (1 + 5**0.5) / 2)
    assert golden.polynomial == (-1, -1, 1)


def test_the_local_oeis(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "A000290.seq").write_text(ENTRY)
    monkeypatch.delenv("MTOH_OEIS", raising=False)
    with pytest.raises(mtoh.Error, match="oeis="):
        mtoh.sequence("A000290")
    s = mtoh.sequence("A000290(n) + gcd(n, 6)", oeis=tmp_path)
    assert (s + 1)[100] == 10003
    assert (s + 1).citations
    monkeypatch.setenv("MTOH_OEIS", str(tmp_path))
    assert mtoh.guess("A000290").signature == [3, -3, 1]
    assert mtoh.prove("A000290(n) >= n")
    audit = mtoh.check("A000290")
    assert not audit
    assert "fails" in [formula["verdict"] for formula in audit.formulas]
    assert "<b>" not in audit.html + audit._repr_html_()


def test_tables_and_plots() -> None:
    assert mtoh.table(5, rows=3).render("csv").endswith("3,13,13,11,11,11\n")
    assert all("<table>" in mtoh.table(number)._repr_html_() for number in range(1, 17))
    assert "&lt;script" in mtoh.plot("terms", "n!", title="<script>")._repr_svg_()


def test_the_puzzle() -> None:
    solution, fewest = mtoh.solve("NNN", 6), mtoh.optimum("NNN")
    assert len(solution) == mtoh.optimum("NNN", 6, method="search") == fewest[6]
    assert list(solution) == [solution[k] for k in range(len(solution))] == solution[::-1][::-1]
    assert mtoh.replay(solution, "NNN", 6)
    assert not mtoh.replay([("S", "D"), (1, 3)], "NNN", 2).legal
    with pytest.raises(mtoh.Error, match="no move"):
        mtoh.replay(["junk", "S D"], "NNN", 1)
    assert mtoh.solve("NNN606", 200)[-1].disk == 200
    with pytest.raises(mtoh.UnsolvableError):
        mtoh.solve("RRR", 2)


def test_the_puzzle_has_only_three_posts() -> None:
    for request in (mtoh.solve, mtoh.optimum):
        with pytest.raises(mtoh.Error, match="NNNN has 4 posts"):
            request("NNNN", 3)


def test_the_puzzle_from_a_position() -> None:
    # The first three moves of a shortest solution for three disks, which has 11.
    start = "S:R:1,3 I:B:2"
    opening = [("S", "D"), ("S", "I"), ("D", "S")]
    assert mtoh.replay(opening, "NNN", 3).remaining == 8
    rest = mtoh.solve("NNN", start=start)
    assert len(rest) == 8
    assert mtoh.replay([*opening, *rest], "NNN", 3).detour is None
    judged = mtoh.replay(rest, "NNN", start=start)
    assert (judged.solved, judged.optimum, judged.remaining) == (True, 8, 0)
    assert mtoh.replay(["S D", "D S"], "NNN", 3).detour == {"move": 2, "line": 2}
    assert mtoh.replay([], "RRR", 2).remaining is None
    with pytest.raises(mtoh.Error, match="position has 3"):
        mtoh.solve("NNN", 4, start=start)
    with pytest.raises(mtoh.Error, match="its colouring"):
        mtoh.solve("NNN606", start=start)
    with pytest.raises(TypeError, match="number of disks"):
        mtoh.solve("NNN")
