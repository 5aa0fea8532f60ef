"""Gives each student of a class an exercise of their own, from the teacher's key."""

import hmac
import secrets
import unicodedata
from collections.abc import Iterator, Sequence

from klsf_core.errors import InputError
from klsf_core.exercises.exercise import Exercise, exercise

_KEY_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # without those that are easily misread
_KEY_LENGTH = 12
_REPORTS = 20


def new_key() -> str:
    """Return a key that no student can guess."""
    return "".join(secrets.choice(_KEY_LETTERS) for _ in range(_KEY_LENGTH))


def seeds_for(key: str, identities: Sequence[str]) -> list[int]:
    """Return each student's seed. Without the key, nobody can work it out from the student's id."""
    if not (word := unicodedata.normalize("NFC", key.strip())):
        raise InputError("The key is empty. Choose a word that your students can't guess.")
    secret = word.encode(errors="replace")
    digests = (hmac.digest(secret, each.encode(), "sha256") for each in identities)
    return [int.from_bytes(each, "big") for each in digests]


def make_exercises(seeds: Sequence[int]) -> Iterator[list[Exercise] | None]:
    """Make the exercises of these seeds, as a job. Now and then, it reports all that it has."""
    made: list[Exercise] = []
    for seed in seeds:
        made.append(exercise(seed))
        is_due = len(made) % (len(seeds) // _REPORTS + 1) == 0 or len(made) == len(seeds)
        yield made.copy() if is_due else None
