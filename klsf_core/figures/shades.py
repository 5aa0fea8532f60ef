"""Measures colours: whether two can be told apart, and whether one shows on the background."""

import colorsys
from functools import lru_cache
from math import dist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

LIGHT_PAPER, DARK_PAPER = "#ffffff", "#11151c"  # the backgrounds of the two themes
# The least contrast with each background. On white, more than 2 would turn yellow into olive.
ON_LIGHT_PAPER, ON_DARK_PAPER = 2.0, 2.5
# Distances in Oklab, a colour space in which equal distances look about equally large.
_CLEAR_GAP, _LEAST_GAP = 0.1, 0.06
_LIGHTNESS_STEP = 0.005

_LUMINANCE = np.array([0.2126, 0.7152, 0.0722])
_TO_CONES = np.array([[0.4122, 0.5363, 0.0515], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]])
_TO_OKLAB = np.array(
    [[0.2105, 0.7936, -0.0041], [1.978, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]]
)
# What is left of red, green and blue with full colour vision, protanopia and deuteranopia.
_VISIONS = np.array(
    [
        np.eye(3),
        [[0.1124, 0.8876, 0], [0.1124, 0.8876, 0], [0.004, -0.004, 1]],
        [[0.2928, 0.7072, 0], [0.2928, 0.7072, 0], [-0.0223, 0.0223, 1]],
    ]
)


class Shades(NamedTuple):
    """One colour, as "#rrggbb" for each theme."""

    light: str
    dark: str


def visible(light: str, dark: str) -> Shades:
    """Return the nearest shades of the same hue that show on each theme's background."""
    return Shades(
        _moved_from(LIGHT_PAPER, light, ON_LIGHT_PAPER, -_LIGHTNESS_STEP),
        _moved_from(DARK_PAPER, dark, ON_DARK_PAPER, _LIGHTNESS_STEP),
    )


def with_lightness(shade: str, lightness: float) -> str:
    """Return the shade of the same hue with this lightness, from 0 for black to 1 for white."""
    hue, _, saturation = colorsys.rgb_to_hls(*_channels(shade))
    channels = colorsys.hls_to_rgb(hue, lightness, saturation)
    return "#" + bytes(round(255 * each) for each in channels).hex()


def is_nearly_white(shade: str) -> bool:
    return dist(_seen(shade)[0], _seen(LIGHT_PAPER)[0]) < _LEAST_GAP


def look_the_same(one: Shades, other: Shades) -> bool:
    """Return whether two lines in these colours would look the same in one of the themes."""
    return _gaps(one, other)[0] < _LEAST_GAP


def are_confusable(one: Shades, other: Shades) -> bool:
    """Return whether two colours are easy to mix up in one of the themes."""
    return _gaps(one, other)[0] < _CLEAR_GAP


def need_dashes(one: Shades, other: Shades) -> bool:
    """Return whether two colours are confusable, at least with red-green colour blindness."""
    return are_confusable(one, other) or min(_gaps(one, other)) < _LEAST_GAP


@lru_cache(maxsize=20_000)
def _gaps(one: Shades, other: Shades) -> tuple[float, ...]:
    """Return the distance for each kind of vision, in the theme where it is smaller."""
    in_themes = (map(dist, _seen(a), _seen(b)) for a, b in zip(one, other, strict=True))
    return tuple(map(min, *in_themes))


@lru_cache(maxsize=4_000)
def _seen(shade: str) -> tuple[list[float], ...]:
    """Return the shade's place in Oklab for each kind of vision."""
    cones = (_VISIONS @ _linear(shade)).clip(0, 1) @ _TO_CONES.T
    return tuple((np.cbrt(cones) @ _TO_OKLAB.T).tolist())


def _moved_from(paper: str, shade: str, least_contrast: float, step: float) -> str:
    lightness, moved = colorsys.rgb_to_hls(*_channels(shade))[1], shade
    while _contrast(moved, paper) < least_contrast:
        lightness += step
        moved = with_lightness(shade, lightness)
    return moved


def _contrast(one: str, other: str) -> float:
    """Return the contrast ratio of the web's accessibility guidelines, from 1 to 21."""
    low, high = sorted(float(_LUMINANCE @ _linear(shade)) + 0.05 for shade in (one, other))
    return high / low


def _linear(shade: str) -> NDArray[np.float64]:
    """Return the amounts of red, green and blue light that a screen gives for this shade."""
    return np.array(
        [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in _channels(shade)]
    )


def _channels(shade: str) -> list[float]:
    return [each / 255 for each in bytes.fromhex(shade[1:])]
