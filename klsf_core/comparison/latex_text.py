"""Turns any text into LaTeX that pdflatex prints with no package, and estimates its width.

Widths are in em, the unit that grows with the size of the type. They are those of LaTeX's usual
font, rounded up.
"""

import re
import string
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from anyascii import anyascii

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma "
    "sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_MATH = dict(zip("αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK.split(), strict=True)) | {
    "ℓ": "ell", "µ": "mu", "·": "cdot", "×": "times", "÷": "div", "±": "pm", "≤": "leq",
    "≥": "geq", "≠": "neq", "≈": "approx", "∈": "in", "∞": "infty", "√": "surd",
    "→": "rightarrow", "←": "leftarrow",
}  # fmt: skip
_COMMANDS = {
    "\\": "textbackslash", "~": "textasciitilde", "^": "textasciicircum", "<": "textless",
    ">": "textgreater", "|": "textbar", "`": "`", "…": "dots", "ß": "ss", "ø": "o", "Ø": "O",
    "ł": "l", "Ł": "L", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ı": "i",
}  # fmt: skip
_SYMBOLS = (
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {character: f"$\\{name}$" for character, name in _MATH.items()}
    | {character: f"\\{name}{{}}" for character, name in _COMMANDS.items()}
    | {"–": "--", "—": "---", "−": "$-$", "²": "$^2$", "³": "$^3$", "°": r"$^\circ$"}
    | {'"': r"\texttt{\char34}"}  # the usual font has only curly quotes
)
# The accents that the usual font has, by their combining characters.
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d",
    "\u0327": "c",
}  # fmt: skip
_WIDTHS = {
    character: width
    for characters, width in (
        (string.ascii_lowercase, 0.56),
        (string.ascii_uppercase + "w&+=<>", 0.79),
        (string.digits + "ago/*?–ℓ", 0.51),
        ("cez", 0.45),
        ("rstI()", 0.4),
        (" -fj", 0.34),
        ("il.,:;!'[]|·", 0.29),
        ("m%#", 0.84),
        ("…", 1.4),
    )
    for character in characters
}
_OTHER_WIDTH = 1.04  # that of W, the widest letter
_WIDTHS |= dict.fromkeys("MW", _OTHER_WIDTH)
LONGEST_TEXT = 200  # in em, which is about 400 letters; a longer text might not fit on a page


class Letter(NamedTuple):
    """One printed character."""

    latex: str
    width: float


def latex_text(text: str) -> str:
    """Return LaTeX that prints this text on one line."""
    return _joined(_letters(text))


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """Return the width of this text on one line."""
    return _width(_letters(text))


def widest_word(text: str) -> float:
    """Return the least width in which this text can be wrapped between its words."""
    return max(map(text_width, text.split()), default=0)


def wrapped(text: str, width: float) -> tuple[str, int]:
    """Return LaTeX that can be broken into lines of this width, and how many lines it needs."""
    words, lines, used = [], 0, width
    for word in _words(_letters(text)):
        parts = [word] if _width(word) <= width else list(_parts(word, width - _WIDTHS["-"]))
        words.append(r"\-".join(map(_joined, parts)))
        for part in parts:
            used += _WIDTHS[" "] + _width(part)
            if used > width:
                lines, used = lines + 1, _width(part)
    return " ".join(words), lines


def _words(letters: Iterable[Letter]) -> list[list[Letter]]:
    words: list[list[Letter]] = [[]]
    for letter in letters:
        if letter.latex == " ":
            words.append([])
        else:
            words[-1].append(letter)
    return words


def _parts(word: list[Letter], width: float) -> Iterator[list[Letter]]:
    """Cut a word into parts that fit the width. LaTeX would let it run into the next column."""
    part: list[Letter] = []
    for letter in word:
        if _width([*part, letter]) > width:
            yield part
            part = []
        part.append(letter)
    yield part


def _width(letters: Iterable[Letter]) -> float:
    return sum(letter.width for letter in letters)


def _joined(letters: Iterable[Letter]) -> str:
    latex = ""
    for letter in letters:
        # LaTeX would join two hyphens into one dash.
        latex += "{}" * (latex[-1:] == letter.latex[0] == "-") + letter.latex
    return latex


@lru_cache(maxsize=4096)
def _letters(text: str) -> tuple[Letter, ...]:
    """Return the printed characters. A very long text keeps only its start and its end."""
    text = re.sub(r"\s+", " ", unicodedata.normalize("NFC", text).strip())
    letters = [letter for character in text for letter in _printed(character)]
    if _width(letters) <= LONGEST_TEXT:
        return tuple(letters)
    start, end = (next(_parts(each, LONGEST_TEXT / 2)) for each in (letters, letters[::-1]))
    return (*start, *_printed("…"), *reversed(end))


def _printed(character: str) -> list[Letter]:
    """Return what stands for a character. One that the font lacks is spelt in Latin letters."""
    if character in _SYMBOLS or " " <= character <= "~":
        return [Letter(_SYMBOLS.get(character, character), _WIDTHS.get(character, _OTHER_WIDTH))]
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base in string.ascii_letters and (known := [each for each in marks if each in _ACCENTS]):
        # The font can give a letter only one accent. An i with an accent has no dot of its own.
        letter = r"\i" if base == "i" and known[0] != "\u0323" else base
        return [Letter(f"\\{_ACCENTS[known[0]]}{{{letter}}}", max(_WIDTHS[base], _WIDTHS["a"]))]
    if base in _MATH and base.isalpha():
        return _printed(base)
    spelling = "".join(filter(str.isprintable, anyascii(character)))
    is_invisible = unicodedata.category(character) in ("Cc", "Cf", "Mn")
    return [each for part in spelling or "?" * (not is_invisible) for each in _printed(part)]
