"""The jobs for python-flint, gmpy2 and SymPy: `libraries.py NAME N`.

Each imports only its own library, so that none is charged for loading another.
"""

import importlib
import sys
import time
from collections.abc import Callable

S606_SIGNATURE = (4, -2, -2, -5, 6)
# From n = 1: the term S(0) = 0 does not obey the rule.
S606_FIRST = (1, 4, 11, 30, 83)


def s606(n: int) -> None:
    """FLINT with the split done by hand: 33 S(n) = 10*3^n - 66 + c(n), where x^3 - x - 2 annihilates c."""
    flint = importlib.import_module("flint")
    x, cubic = flint.fmpz_poly([0, 1]), flint.fmpz_poly([-2, -1, 0, 1])
    power = flint.fmpz_poly([1])
    for bit in bin(n - 1)[2:]:
        power = (power * power * x if bit == "1" else power * power) % cubic
    rest = sum(power[k] * (33 * S606_FIRST[k] - 30 * 3**k + 66) for k in range(3))
    print(((10 * flint.fmpz(3) ** n - 66 + rest) // 33).str())


def fibonacci(n: int) -> None:
    """FLINT's own routine."""
    print(importlib.import_module("flint").fmpz.fib_ui(n).str())


def bfile(last: int) -> None:
    """A gmpy2 loop for S606."""
    gmpy2 = importlib.import_module("gmpy2")
    window = [gmpy2.mpz(term) for term in S606_FIRST]
    sys.stdout.write("0 0\n")
    for n in range(1, last + 1):
        sys.stdout.write(f"{n} {window[0].digits()}\n")
        window = [
            *window[1:],
            sum(c * term for c, term in zip(S606_SIGNATURE, reversed(window), strict=True)),
        ]


def rsolve(_: int) -> None:
    """SymPy's closed form for S606."""
    sympy = importlib.import_module("sympy")
    a, n = sympy.Function("a"), sympy.Symbol("n", integer=True)
    rule = a(n) - sum(c * a(n - lag) for lag, c in enumerate(S606_SIGNATURE, 1))
    print(sympy.rsolve(rule, a(n), {a(k): term for k, term in enumerate(S606_FIRST, 1)}))


def product(digits: int) -> None:
    """Prints the seconds that GMP takes for one product with so many digits."""
    gmpy2 = importlib.import_module("gmpy2")
    state = gmpy2.random_state(1)
    a, b = (gmpy2.mpz_urandomb(state, int(digits * 3.3219 / 2)) for _ in range(2))
    start = time.perf_counter()
    _ = a * b
    print(time.perf_counter() - start)


JOBS: dict[str, Callable[[int], None]] = {
    job.__name__: job for job in (s606, fibonacci, bfile, rsolve, product)
}

if __name__ == "__main__":
    JOBS[sys.argv[1]](int(sys.argv[2]))
