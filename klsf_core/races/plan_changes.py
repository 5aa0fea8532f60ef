"""Says how the next race would differ from the one whose result is shown."""

from collections.abc import Sequence

from klsf_core.comparison.contestants import Contestant, same_apart_from_names
from klsf_core.races.budget import Budget
from klsf_core.races.race import Race
from klsf_core.words import listed


def changes_since(
    race: Race, contestants: Sequence[Contestant], seeds: Sequence[int], budget: Budget
) -> list[str]:
    """Return a sentence for each way in which these settings, or today's code, differ from it."""
    raced = zip(race.contestants, race.provenances, strict=True)
    reasons = dict.fromkeys(made.why_not_repeatable(each.algorithm) for each, made in raced)
    sentences = [each for each in reasons if each]
    if not same_apart_from_names(contestants, race.contestants):
        names = [each.name for each in race.contestants]
        sentences.append(f"This race was run with {listed(names, len(names))}.")
    if budget != race.budget:
        sentences.append(f"Its budget was {race.budget.text}.")
    if tuple(seeds) != race.seeds:
        sentences.append(f"It used {seeds_text(race.seeds)}.")
    return sentences


def seeds_text(seeds: Sequence[int]) -> str:
    """Return the seeds in words, such as "seed 4" or "seeds 1 to 15"."""
    if len(seeds) == 1:
        return f"seed {seeds[0]}"
    if len(seeds) > 2 and are_consecutive(seeds):
        return f"seeds {seeds[0]} to {seeds[-1]}"
    return f"seeds {listed([str(each) for each in seeds], len(seeds))}"


def are_consecutive(seeds: Sequence[int]) -> bool:
    return list(seeds) == list(range(seeds[0], seeds[0] + len(seeds)))
