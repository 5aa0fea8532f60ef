"""`exercise`, which makes one exercise from a seed."""

from dataclasses import dataclass

from klsf_core.errors import whole_number
from klsf_core.exercises.choosing import choose_content
from klsf_core.exercises.questions import Question, Step, questions_about
from klsf_core.problem.instance import Instance

MOST_SEED = 2**256 - 1


@dataclass(frozen=True)
class Exercise:
    """A small graph with four questions, to solve by hand. Make one with `exercise`.

    Attributes
    ----------
    seed
        The number that it was made from.
    instance
        The graph. It has 12 vertices with positions, and 7 labels, each named by a letter.
    k
        The most labels that a set may have.
    questions
        The questions: count Comp, trace greedy, test a local optimum, and trace BVNS. Each has a
        `title`, a `text`, further `rules`, the `labels` of the set that it starts from, and its
        `steps`. A step of BVNS has the random `order` of its labels. A question's `answers` is a
        list with one dictionary for each step. A set is written as its letters, such as "ADF".

    Examples
    --------
    >>> import klsf_core as klsf
    >>> [question.title for question in klsf.exercise(1).questions]
    ['Count', 'Greedy', 'Local optimum', 'BVNS']
    """

    seed: int
    instance: Instance
    k: int
    questions: tuple[Question, ...]

    @property
    def steps(self) -> list[tuple[int, Question, Step]]:
        """Every step in order, with its question and that question's number."""
        numbered = enumerate(self.questions, 1)
        return [(number, each, step) for number, each in numbered for step in each.steps]


def exercise(seed: int = 1) -> Exercise:
    """Make an exercise to solve by hand, in which every question has one right answer.

    On its graph, greedy meets no tie and misses the optimum. The same seed gives the same exercise
    on every machine, and in later versions of klsf.

    Parameters
    ----------
    seed
        A whole number, 0 or more, that decides the graph and the questions.

    Returns
    -------
    Exercise
        The graph, k, and the questions with their answers.

    Raises
    ------
    InputError
        If the seed is not such a number.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> made = klsf.exercise(7)
    >>> greedy = klsf.solve(made.instance, made.k, "mvca")
    >>> made.questions[1].answers[-1]["Comp"] == str(greedy.components)
    True
    >>> klsf.solve(made.instance, made.k, "exact").components < greedy.components
    True
    """
    seed = whole_number("The seed", seed, 0, MOST_SEED)
    content = choose_content(seed)
    return Exercise(seed, content.hand.instance, content.hand.k, questions_about(content))
