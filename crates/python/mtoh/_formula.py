"""A formula of a sequence, as text, as LaTeX and in SymPy."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._display import as_math, shortened

_MAX_TYPESET = 1000


@dataclass(frozen=True, repr=False)
class Formula:
    """A closed form, a generating function or a recurrence. `str` gives it as text."""

    _lines: tuple[str, ...]
    _latex: tuple[str, ...]
    _tree: Any
    is_conjecture: bool
    """Whether its sequence is only guessed."""

    def __hash__(self) -> int:
        return hash(self._lines)

    def __str__(self) -> str:
        return "Conjecture: " * self.is_conjecture + "\n".join(self._lines)

    def __repr__(self) -> str:
        text = str(self).replace("\n", "; ")
        return f"<mtoh.Formula {shortened(text)}>"

    def latex(self) -> str:
        """The formula in LaTeX, between dollar signs."""
        return as_math(list(self._latex), self.is_conjecture)

    def _repr_latex_(self) -> str | None:
        return self.latex() if self._is_short() else None

    def _is_short(self) -> bool:
        return sum(map(len, self._lines)) <= _MAX_TYPESET

    def to_sympy(self, variable: Any = None) -> Any:
        """The formula as a SymPy expression in `variable`, which is by default the symbol n or x.

        A closed form gives every term: it has a `RootSum` for each irreducible factor of degree 3 or more,
        and is a `Piecewise` if the first terms are irregular. A recurrence is an equation in a(n).
        """
        try:
            import sympy
        except ImportError as error:
            raise ImportError("to_sympy needs SymPy; install it with `pip install sympy`") from error

        if isinstance(variable, str):
            variable = sympy.Symbol(variable)

        def root_sum(polynomial: Any, root: Any, summand: Any) -> Any:
            return sympy.RootSum(polynomial, sympy.Lambda(root, summand), root, quadratic=True)

        def cases(formula: Any, n: Any, *missed: Any) -> Any:
            pairs = zip(missed[::2], missed[1::2], strict=True)
            return sympy.Piecewise(*((term, sympy.Eq(n, index)) for index, term in pairs), (formula, True))

        operations: dict[str, Callable[..., Any]] = {
            "i": lambda: sympy.I,
            "negative": lambda value: -value,
            "sum": sympy.Add,
            "product": sympy.Mul,
            "quotient": lambda top, bottom: top / bottom,
            "power": sympy.Pow,
            "radical": sympy.real_root,
            "call": lambda name, argument: sympy.Function(name.name)(argument),
            "factorial": sympy.factorial,
            "rising": sympy.RisingFactorial,
            "running product": lambda factor, *bounds: sympy.Product(factor, bounds),
            "root sum": root_sum,
            "equal": sympy.Eq,
            "cases": cases,
        }

        def build(tree: Any) -> Any:
            if isinstance(tree, int):
                return sympy.Integer(tree)
            if isinstance(tree, list):
                return operations[tree[0]](*map(build, tree[1:]))
            if variable is not None and tree in ("n", "x"):
                return variable
            # The index of a sum or a product must not capture a variable of the same name.
            return dummies.setdefault(tree, sympy.Dummy(tree)) if tree in taken else sympy.Symbol(tree)

        taken = {symbol.name for symbol in getattr(variable, "free_symbols", ())} & {"r", "k"}
        dummies: dict[str, Any] = {}
        return build(self._tree)
