"""The kinds of parameter that an algorithm can declare.

`parse` takes a Python value, or text from a link or the command line, and returns a plain
value that JSON and TOML can hold.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from klsf_core.errors import InputError, quoted, real_number, whole_number
from klsf_core.problem.instance import Instance
from klsf_core.words import listed

MOST_NAME_LETTERS = 40


@dataclass(frozen=True)
class Parameter:
    """One setting of an algorithm. Each subclass accepts one kind of value."""

    name: str
    title: str
    help: str
    default: Any = None  # None means that the algorithm chooses the value
    # Each of these two holds the name of another parameter, and a value of it.
    needs: tuple[str, str] | None = None  # this parameter has an effect only at that value
    unless: tuple[str, str] | None = None  # this parameter has no effect at that value
    # The name of an earlier menu, and the value that the app gives this parameter when a visitor
    # chooses each of that menu's options. Links, commands and Python never reset a value.
    resets_with: tuple[str, Mapping[str, Any]] | None = None

    def has_effect(self, values: Mapping[str, Any]) -> bool:
        """Whether it can change a run whose other parameters have these values."""
        if self.needs and values[self.needs[0]] != self.needs[1]:
            return False
        return not (self.unless and values[self.unless[0]] == self.unless[1])

    def parse(self, value: object) -> Any:
        """Return the value in its plain form, or raise `InputError` if it is not allowed."""
        raise NotImplementedError

    def value_in(self, given: Mapping[str, object]) -> Any:
        """Return its parsed value among those given, or its default if none is given."""
        value = given.get(self.name)
        return self.default if value is None else self.parse(value)

    def describe(self, value: Any) -> str:
        """Return the words that stand for this parsed value in a contestant's name."""
        return f"{self.name} = {value}"

    def argument(self, value: Any, instance: Instance, k: int) -> Any:
        """Return the parsed value in the form that the algorithm's loop takes."""
        return value


@dataclass(frozen=True, kw_only=True)
class OneOf(Parameter):
    """A choice from a fixed list of options."""

    options: dict[str, str]  # titles by value; saved contestant names contain these titles

    def parse(self, value: object) -> str:
        if not isinstance(value, str) or value not in self.options:
            known = listed(list(self.options))
            raise InputError(f"{self.name} must be one of {known}, not {quoted(value)}.")
        return value

    def describe(self, value: str) -> str:
        return self.options[value]


@dataclass(frozen=True, kw_only=True)
class Count(Parameter):
    """A whole number from `least` to `most`."""

    least: int
    most: int

    def parse(self, value: object) -> int:
        if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,18}", value):
            value = int(value)
        return whole_number(self.name, value, self.least, self.most)


class Switch(Parameter):
    """A setting that is true or false."""

    def parse(self, value: object) -> bool:
        if str(value).lower() not in ("true", "false"):
            raise InputError(f"{self.name} must be true or false, not {quoted(value)}.")
        return str(value).lower() == "true"


class Number(Parameter):
    """A number that may have decimals, or be written as a fraction such as 1/4."""

    def parse(self, value: object) -> float:
        if not isinstance(value, str):
            return real_number(self.name, value)
        # A comma is a decimal comma, but 1,000 could mean either number.
        text = value if re.search(r"[1-9][0-9]*,[0-9]{3}\b", value) else value.replace(",", ".")
        top, is_fraction, bottom = text.partition("/")
        try:
            return real_number(self.name, float(top) / (float(bottom) if is_fraction else 1))
        except (ValueError, ZeroDivisionError):
            raise InputError(
                f"{self.name} must be a finite number such as 0.25 or 1/4, not {quoted(value)}."
            ) from None

    def written(self, value: float) -> str:
        """Return short text that `parse` reads back as exactly this value."""
        spellings = f"{value:g}", str(Fraction(value).limit_denominator(1000)), repr(value)
        return next(text for text in spellings if self.parse(text) == value)

    def describe(self, value: float) -> str:
        return f"{self.name} = {value:g}"


class Share(Number):
    """A number from 0 to 1."""

    def parse(self, value: object) -> float:
        if not 0 <= (share := super().parse(value)) <= 1:
            raise InputError(f"{self.name} must be a number from 0 to 1, not {share:g}.")
        return share


class Text(Parameter):
    """Any text."""

    def parse(self, value: object) -> str:
        if not isinstance(value, str):
            raise InputError(f"{self.name} must be text, not {quoted(value)}.")
        return value


class Name(Text):
    """A short name on one line. An empty one stands for no name."""

    def parse(self, value: object) -> Any:
        name = " ".join(super().parse(value).split())
        if len(name) > MOST_NAME_LETTERS:
            raise InputError(
                f"A name may have at most {MOST_NAME_LETTERS} characters, but {quoted(name)} has "
                f"{len(name):,}."
            )
        if not name.isprintable():
            raise InputError(f"The name {quoted(name)} has a character that can't be shown.")
        return name or None


class Ratio(Parameter):
    """A positive number, kept as an exact fraction so that ⌊4/3 · 3⌋ is 4."""

    def parse(self, value: object) -> str:
        text = str(value).replace(",", ".").replace(" ", "")
        refusal = InputError(
            f"{self.name} must be a positive number such as 2, 0.5 or 4/3, not {quoted(value)}."
        )
        if not re.fullmatch(r"[0-9./]{1,30}(e-[0-9]{1,2})?", text):
            raise refusal
        try:
            ratio = Fraction(text)
        except (ValueError, ZeroDivisionError):
            raise refusal from None
        if not 0 < ratio < 10**9:
            raise refusal
        # A float such as 1.3333333333333333 is read as the nearest simple fraction, 4/3.
        simple = ratio.limit_denominator(1000)
        return str(simple) if len(text) > 12 and float(simple) == float(ratio) else text

    def argument(self, value: str | None, instance: Instance, k: int) -> Fraction | None:
        return None if value is None else Fraction(value)


class LabelNames(Parameter):
    """A set of labels, given by their names."""

    def describe(self, value: list[str]) -> str:
        return f"from {listed(value, 2)}"

    def parse(self, value: object) -> list[str]:
        if isinstance(value, str):
            value = [name.strip() for name in value.split(",")]
        if not isinstance(value, list | tuple | set):
            raise InputError(f"{self.name} must be a list of labels, not {quoted(value)}.")
        return sorted({str(name) for name in value})

    def argument(self, value: list[str] | None, instance: Instance, k: int) -> list[int] | None:
        if value is None:
            return None
        index = {str(name): label for label, name in enumerate(instance.labels)}
        if unknown := [quoted(name) for name in value if name not in index]:
            raise InputError(f"{self.name} names labels that this graph lacks: {listed(unknown)}.")
        if len(value) > k:
            raise InputError(f"{self.name} has {len(value)} labels, but k is {k}.")
        return [index[name] for name in value]


START = LabelNames(
    "start",
    "Start from",
    "The set that the search starts from. If you leave it empty, k labels are chosen at random.",
)
