"""The plug-in of resumable-v3.jsonl, which holds this file's fingerprint. Do not edit it."""

from klsf_core import algorithm


@algorithm
def guesses(moves, tries=5, unused=0.5):
    while True:
        yield min((moves.random_set() for _ in range(tries)), key=lambda each: each.comp)
