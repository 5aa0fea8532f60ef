"""A basic VNS to change into an algorithm of your own. Save it as mine.py, and then:

    klsf app --plugin mine.py
    klsf solve graph.csv -k 5 --plugin mine.py --algorithm my_vns

To see every move that you can use, type help(klsf_core.Moves) in Python.
"""

from collections.abc import Iterator

from klsf_core import LabelSet, Moves, algorithm


# The function's name is the algorithm's name. Each argument with a default is a parameter.
@algorithm
def my_vns(moves: Moves, q_max: int = 10) -> Iterator[LabelSet]:
    """Shakes its best set, and then repairs it."""
    best = moves.random_set()
    q = 1
    yield best
    while True:  # klsf ends the run
        moves.report_q(q, q_max)
        # Drop q labels at random.
        new = moves.shake(best, q)
        # Add greedily, up to k labels.
        new = moves.fill(new)
        # Try to swap each label once.
        new = moves.local_search(new)
        # A yield ends one iteration.
        yield new
        # Fewer components is better.
        if new.comp < best.comp:
            best, q = new, 1
        else:
            q = q + 1 if q < q_max else 1
