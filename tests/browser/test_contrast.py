"""White text on the theme's blue can be read, in both themes."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.browser import button


def brightness(colour):
    """The relative luminance of a CSS colour, as WCAG 2 defines it."""
    parts = [int(each) / 255 for each in re.findall(r"\d+", colour)[:3]]
    red, green, blue = (
        each / 12.92 if each <= 0.04045 else ((each + 0.055) / 1.055) ** 2.4 for each in parts
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(element):
    colours = element.evaluate(
        "each => [getComputedStyle(each).color, getComputedStyle(each).backgroundColor]"
    )
    darker, lighter = sorted(map(brightness, colours))
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize(
    ("theme", "paper"), [("light", "rgb(255, 255, 255)"), ("dark", "rgb(17, 21, 28)")]
)
def test_a_primary_button_has_enough_contrast(app, open_tab, theme, paper):
    page = open_tab("about:blank")
    page.emulate_media(color_scheme=theme)
    page.goto(f"{app.url}/Run?example=tiny")
    expect(page.locator(".stApp")).to_have_css("background-color", paper)
    run = button(page, "run")
    expect(run).to_be_enabled()
    assert contrast(run) >= 4.5
    run.hover()
    assert contrast(run) >= 4.5
