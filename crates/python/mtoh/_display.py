"""What the answers share in how they are shown."""

import html

_MAX_SUMMARY = 160
_MAX_SHOWN = 20_000
# A paper breaks long numbers with this, which neither MathJax nor KaTeX reads.
_BREAK_IN_NUMBER = "\\discretionary{\\hbox{$\\backslash$}}{}{}%\n"


def shortened(text: str, limit: int = _MAX_SUMMARY) -> str:
    """The start of `text`, on one line."""
    line = " ".join(text[: 2 * limit].split())
    return line if len(line) <= limit and len(text) <= 2 * limit else f"{line[:limit]}..."


def as_math(lines: list[str], is_conjecture: bool) -> str:
    """Lines of LaTeX's math mode as one formula for a notebook."""
    caveat = [r"\text{Conjecture, not proved:}"] * is_conjecture
    rows = r" \\ ".join(rf"\displaystyle {line}" for line in caveat + lines).replace(_BREAK_IN_NUMBER, "")
    return rf"$\begin{{array}}{{l}}{rows}\end{{array}}$"


class Report:
    """An answer whose `str` is what the command prints. A notebook shows that text too."""

    text: str

    def __str__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_html_(self) -> str:
        text = str(self)
        if len(text) > _MAX_SHOWN:
            text = f"{text[:_MAX_SHOWN]}\n... (print it to see the rest)"
        # Jupyter would typeset what stands between dollar signs, but not inside <pre><code>.
        return f"<pre><code>{html.escape(text)}</code></pre>"
