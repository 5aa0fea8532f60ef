"""Places vertices for drawing, so that distances on the page match distances in the graph.

The method is stochastic gradient descent on stress (Zheng, Pawar and Goodman, 2019).
"""

import math

from klsf_core.kernels.jit import Array, long_kernel

_EPOCHS = 30
_LAST_STEP = 0.05


@long_kernel
def relax(places: Array, pairs: Array, distances: Array, longest: float) -> None:
    """Move each pair of points towards its distance in the graph, in smaller steps each round.

    `places` holds each vertex's x and y, and is changed in place. `pairs` holds pairs of vertices,
    `distances` the distance of each pair, and `longest` the largest distance.
    """
    decay = math.log(longest**2 / _LAST_STEP) / (_EPOCHS - 1)
    for epoch in range(_EPOCHS):
        step = longest**2 * math.exp(-decay * epoch)
        for index in range(len(pairs)):
            a, b, wanted = pairs[index, 0], pairs[index, 1], distances[index]
            dx, dy = places[a, 0] - places[b, 0], places[a, 1] - places[b, 1]
            length = math.sqrt(dx * dx + dy * dy) + 1e-9
            pull = min(step / wanted**2, 1.0) * (length - wanted) / (2 * length)
            places[a, 0] -= pull * dx
            places[a, 1] -= pull * dy
            places[b, 0] += pull * dx
            places[b, 1] += pull * dy
