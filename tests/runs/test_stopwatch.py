"""The stopwatch follows the CPU clock, and seldom asks it."""

import random

from klsf_core.runs.stopwatch import Stopwatch


def test_interruptions_do_not_add_up_and_time_never_goes_back():
    rng, cpu, wall, asked = random.Random(1), 5.0, 900.0, 0

    def cpu_clock():
        nonlocal asked
        asked += 1
        return cpu

    watch, readings = Stopwatch(cpu_clock, lambda: wall), [0.0]
    for _ in range(20_000):
        cpu += 5e-6
        wall += 5e-6 + (rng.choice([1e-4, 0.05]) if rng.random() < 0.002 else 0)
        readings.append(watch.read())
        assert -1e-9 < readings[-1] - (cpu - 5) <= 0.0002
    assert readings == sorted(readings)
    assert asked < 2000
