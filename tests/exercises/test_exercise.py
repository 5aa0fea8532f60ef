"""Two hundred exercises, solved again from what their sheets say, by brute force with networkx."""

import json
import re
from collections import Counter
from functools import cache
from hashlib import sha256
from itertools import combinations, pairwise

import networkx as nx
import pytest

from klsf_core import InputError, exercise, solve
from klsf_core.exercises.class_set import seeds_for


class Student:
    """Follows the rules on the sheet, and notes every set that must be counted."""

    def __init__(self, made):
        self.made, self.labels, self.comps = made, set(made.instance.labels), {}

    def comp(self, labels):
        if (key := frozenset(labels)) not in self.comps:
            graph = nx.empty_graph(self.made.instance.vertices)
            edges = self.made.instance.named_edges()
            graph.add_edges_from((u, v) for u, v, label in edges if label in key)
            self.comps[key] = nx.number_connected_components(graph)
        return self.comps[key]

    def best_additions(self, labels):
        comps = {each: self.comp({*labels, each}) for each in self.labels - labels}
        return [each for each in comps if comps[each] == min(comps.values())]

    def swaps(self, labels):
        return [labels - {out} | {new} for out in labels for new in self.labels - labels]

    def local_search(self, labels):
        while (lowest := min(map(self.comp, self.swaps(labels)))) < self.comp(labels):
            (labels,) = [each for each in self.swaps(labels) if self.comp(each) == lowest]
        return labels

    def answers(self):
        count, _, test, bvns = (printed_set(each.text) for each in self.made.questions)
        chosen, greedy = set(), []
        for _ in range(3):
            (label,) = self.best_additions(chosen)
            chosen.add(label)
            greedy.append({"Label": label, "Comp": str(self.comp(chosen))})
        lowest = min(map(self.comp, self.swaps(test)))
        tested = {
            "Comp of the set": str(self.comp(test)),
            "Lowest Comp after a swap": str(lowest),
            "Local optimum?": "no" if lowest < self.comp(test) else "yes",
        }
        return [[{"Comp": str(self.comp(count))}], greedy, [tested], list(self.bvns(bvns))]

    def bvns(self, best):
        q = 1
        for step in self.made.questions[3].steps:
            assert self.comp(best) > 1
            assert sorted(step.order) == sorted(self.labels)
            labels = set([each for each in step.order if each in best][q:])
            while len(labels) < 3:
                labels.add(min(self.best_additions(labels), key=step.order.index))
            filled, labels = "".join(sorted(labels)), self.local_search(labels)
            best, q = (labels, 1) if self.comp(labels) < self.comp(best) else (best, q + 1)
            yield {
                "Set after the fill": filled,
                "C*": "".join(sorted(best)),
                "Comp(C*)": str(self.comp(best)),
                "q": str(q),
            }


def printed_set(text):
    found = re.search(r"\{(.*?)\}", text)
    return set(found[1].split(", ")) if found else set()


@cache
def exercises():
    class_seeds = seeds_for("word", list(map(str, range(100))))
    return [exercise(seed) for seed in (*range(100), *class_seeds)]


def test_every_answer_is_the_only_right_one_and_the_work_is_even():
    for made in exercises():
        student = Student(made)
        assert [question.answers for question in made.questions] == student.answers()
        assert 39 <= sum(len(each) > 1 for each in student.comps) <= 46
        optimum = min(map(student.comp, combinations(student.labels, made.k)))
        assert optimum < int(made.questions[1].answers[-1]["Comp"])


def test_every_figure_in_a_worked_solution_is_right():
    for made in exercises()[::4]:
        student = Student(made)
        for *_, step in made.steps:
            assert all(each.comp == student.comp(each.labels) for each in step.stages)
            for sentence in re.findall(r"\{[^}]*\}, which has Comp \d+", " ".join(step.working)):
                assert student.comp(printed_set(sentence)) == int(sentence.split()[-1])
        chosen = set()
        for step in made.questions[1].steps:
            options = re.findall(r"(\d+)\swith\s(\w)", step.working[0])
            assert {label: int(comp) for comp, label in options} == {
                label: student.comp({*chosen, label}) for label in student.labels - chosen
            }
            chosen.add(step.blanks[0].answer)


def test_a_try_fails_and_a_later_one_with_a_stronger_shake_succeeds():
    for made in exercises():
        qs = ["1", *(each["q"] for each in made.questions[3].answers)]
        assert any(before > "1" and after == "1" for before, after in pairwise(qs))


def test_the_solvers_greedy_takes_the_same_labels():
    for made in exercises()[:20]:
        answers = made.questions[1].answers
        assert set(solve(made.instance, algorithm="mvca").labels) == {a["Label"] for a in answers}


def test_the_drawing_has_no_crossing_and_no_long_edge():
    for made in exercises():
        graph = made.instance
        assert (graph.n, len(graph.labels), made.k) == (12, 7, 3)
        ends = graph.positions[graph.edges[:, :2]]
        assert abs(ends[:, 0] - ends[:, 1]).max() == 1
        # Short edges on a grid can only cross in their middles.
        assert len({tuple(each) for each in ends.sum(axis=1)}) == graph.m


def test_copying_a_neighbour_does_not_work():
    answers = [json.dumps([each.answers for each in made.questions]) for made in exercises()]
    assert len(set(answers)) >= 195
    assert len({made.instance for made in exercises()}) == 200
    verdicts = Counter(made.questions[2].answers[0]["Local optimum?"] for made in exercises())
    assert min(verdicts["yes"], verdicts["no"]) > 70
    blanks = [[each for *_, step in made.steps for each in step.blanks] for made in exercises()]
    copied = sum(a.marks for pair in pairwise(blanks) for a, b in zip(*pair, strict=True) if a == b)
    assert copied < sum(each.marks for own in blanks for each in own) / 3


def test_a_seed_gives_the_exercise_that_teachers_have_already_printed():
    content = [
        (
            made.instance.named_edges(),
            [(each.labels, each.answers) for each in made.questions],
            [step.order for *_, step in made.steps],
        )
        for made in exercises()
    ]
    assert sha256(json.dumps(content).encode()).hexdigest()[:16] == "02a22a2493b58b21"


@pytest.mark.parametrize("seed", [-1, 1.5, "7", None])
def test_a_bad_seed_is_refused(seed):
    with pytest.raises(InputError, match="The seed must"):
        exercise(seed)
