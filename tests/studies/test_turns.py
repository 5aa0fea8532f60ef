from collections import Counter

from klsf_core.comparison.contestants import Contestant
from klsf_core.runs.stop import StopRule
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.study import Study


def test_every_contestant_has_every_position_equally_often_and_no_fixed_neighbour():
    rivals = tuple(Contestant(name, "bvns") for name in "abc")
    spec = Spec((InstanceSet(2, None, 20, 9, 0.5, 15),), rivals, StopRule(1), seeds=(4, 9))
    keys = [task.key for task in Study(spec, {}).pending()]
    assert len(set(keys)) == len(keys) == 90
    assert keys == [task.key for task in Study(spec, {}).pending()]
    positions = Counter((key.contestant, at % 3) for at, key in enumerate(keys))
    assert list(positions.values()) == [10] * 9
    orders = {tuple(key.contestant for key in keys[at : at + 3]) for at in range(0, 90, 3)}
    assert len(orders) == 6
