"""The random choices of an exercise. They are the same on every machine and in every Python."""

from collections.abc import Iterable, Sequence
from hashlib import sha256
from itertools import count
from typing import TypeVar

Item = TypeVar("Item")


class Dice:
    """Random numbers from hashes of a seed. `random` and numpy may change their methods."""

    def __init__(self, seed: int) -> None:
        self._seed, self._throws = seed, count()

    def below(self, end: int) -> int:
        """Return a number from 0 to `end` − 1."""
        digest = sha256(f"{self._seed} {next(self._throws)}".encode()).digest()
        return int.from_bytes(digest, "big") % end

    def choice(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        left = list(items)
        return [left.pop(self.below(len(left))) for _ in range(len(left))]
