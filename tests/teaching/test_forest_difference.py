import random

from klsf_core import generate
from klsf_core.figures.forest import compared_views
from klsf_core.figures.label_styles import styles_for
from klsf_core.figures.own_colours import own_colours
from klsf_core.teaching.forest_difference import ForestDifference
from tests.oracle import comp, random_instance


def joined(instance, labels):
    return {end for *ends, label in instance.edges.tolist() if label in labels for end in ends}


def test_the_differences_add_up_to_the_difference_in_comp():
    for seed in range(60):
        instance, rng = random_instance(seed, labels=8), random.Random(seed)
        found, best = (tuple(rng.sample(range(8), rng.randint(1, 4))) for _ in range(2))
        difference = ForestDifference(instance, found, best)
        here, there = difference.found, difference.best
        for side, own, other in ((here, found, best), (there, best, found)):
            assert set(side.own_labels) == set(own) - set(other)
            assert set(side.own_vertices) == joined(instance, own) - joined(instance, other)
            assert instance.n - len(side.edges) == comp(instance, own)
        isolated = len(there.own_vertices) - len(here.own_vertices)
        larger = here.larger_components - there.larger_components
        assert isolated + larger == comp(instance, found) - comp(instance, best)
        assert len(difference.sentences()) == (2 if larger else 1)


def test_both_pictures_have_the_same_places_and_shared_edges():
    instance, sets = generate(40, 30, 0.2), [(0, 1, 2), (1, 2, 3)]
    views = compared_views(
        instance, ForestDifference(instance, *sets), styles_for(own_colours(instance), sets)
    )
    places = [[(node["x"], node["y"]) for node in view["nodes"]] for view in views]
    shared = [[edge for edge in view["edges"] if edge["tag"] in (1, 2)] for view in views]
    assert places[0] == places[1]
    assert shared[0] == shared[1] != []
