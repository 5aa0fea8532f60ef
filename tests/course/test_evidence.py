"""When a part's answer appears, the page shows what it states.

A clicker presses the strip's buttons, so these tests press nothing else.
"""

import json
import re
from collections import Counter
from html import unescape
from itertools import pairwise

import pytest

from klsf_core.course.course import all_places
from klsf_core.course.part_links import answer_page, part_link
from pages.parts.state import reference_values
from tests.support import eventually
from tests.visitor import address, opened, play_to_end, session

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("app_server")]

# For each part: a pattern that its answer matches, and a pattern that the page must match.
# The second repeats the numbers and names that the first one caught, as {0}, {1} and so on.
EVIDENCE = {
    "1.1": (r"(\w+) and (\w+) leave (\d+)", r"{2} your comp.* {2} optimum.* on: {0}, {1}\."),
    "1.2": (r"at (\d+), but (\w+) and (\w+) give (\d+)", r"{3} your.* {0} greedy.* on: {1}, {2}\."),
    "1.3": (r"with (\d+) .* optimum is (\d+)", r"{0} your.* {1} optimum.*is a \W*local optimum"),
    "1.4": (r"with (\d+) .* with (\d+)", r"has {0} components, and C\* has {1}.*goes back to 1"),
    "1.5": (
        r"Of (\d+) tries from this set, (\d+) came.*q=(\d+), ends (\d+) swaps away with Comp (\d+)",
        r"q {2}; Comp {4}; {3} swaps away; {0} tries, {1} came back",
    ),
    "1.6": (
        r"Among ([\d,]+) sets there are (\d+) .*improve (\d+) of.*the (\d+) optimal.*"
        r"average ([\d.]+) swaps.*all sets (\d\.\d)",
        r"{0} sets.* {1} local optima {3} of them optimal.*, {2} cannot be improved by two.*"
        r"are {4} swaps from the best set.*it is {5}",
    ),
    "1.7": (
        r"q=1 escapes (\d+%) of the time, q=4 escapes (\d+%), and a restart under 1%",
        r"bars: {0} \S+ \S+ {1} .*a random restart: 0\.",
    ),
    "1.8": (r"three, q_max = 16\..* shaking (is clearly too weak.*too strong.*256)\.", r"{0}"),
    "1.9": (
        r"needed ([\d,]+) evaluations to reach Comp (\d+)",
        r"{1} components.* {0} evaluations to best.*iteration limit",
    ),
    "1.10": (
        r"ends at (\d+),.*over 1,000 times",
        r"{0} components.* 3\d\d,\d+,\d+ evaluations 2\d\d,\d+ evaluations to best.*Proved optimal",
    ),
    "1.11": (r"this graph, (\w+) joins the most", r"greedy leaves \W*3 .*is \W*1.*fools greedy"),
    "2.1": (r"down to (\d+)\..*gives (\d+)", r"drops 2 labels.*from {0} to {1}\..*until every"),
    "2.2": (r"reaches (\d+) in iteration (\d+)", r"iteration {1}; q \d; Comp {0};"),
    "2.3": (r"says “(.+)”", r"{0}"),
    "2.4": (r"Yes: (.+), which is below (\d+).*Comp (\d+)", r"{0}\. That is below {1}.*C\* {2}"),
    "2.5": (r"q=(\d+).*iteration (\d+) that gives (\d+)", r"q={0}.*iteration {1}; q \d; Comp {2};"),
    "2.6": (r"in this race (\w+) uses it", r"{0} wins"),
    "2.7": (r"it is a tie, and both reach", r"50 of 50.*50 of 50.*A tie"),
    "3.1": (r"GRASP ends at (\d+) and BVNS at (\d+)", r"\d {0}\.00 BVNS 0 of 1 – {1}\.00"),
    "3.2": (r"(\d+) of 30 seeds, and GRASP on (\d+)", r"BVNS {0} of 30.* {1} of 30.*BVNS wins"),
    "3.3": (
        r"(\d+) of its 30 seeds end at Comp (\d+), which looks close to (\d+).*are (\d+) swaps",
        r"best set, with Comp {2}.*GRASP[^:]*: {0} seeds at Comp {1}, {3} swaps away",
    ),
    "3.4": (
        r"Over 90% .* under half",
        r"All parts:[^:]* [1-4]?\d% repeats.*No growing q:[^:]* 9[1-9]% repeat,",
    ),
    "3.5": (
        r"makes ([\d,]+) iterations, and BVNS only (\d+)",
        r"{0} iterations.* {1} BVNS ?: iterations.*BVNS ?: solver time",
    ),
    "3.6": (r"BVNS beats Multistart", r"GRASP \d+ of 50.* BVNS \d+ of 50.*BVNS each beat Multi"),
    "3.7": (r"this is a tie", r"A tie"),
    "3.8": (r"shaking (is clearly too weak up to q_max = \d+)", r"{0}.*None of the three strat"),
}


def player_text(view):
    """What the player draws at its opening step. The tally is the one under the rings."""
    place = int(view["start"]["query"].get("step", 1)) - 1
    frame = view["frames"][place]
    (shown, comp), home = frame["shown"], set(frame["home"][0] if frame["home"] else ())
    steps = view["frames"][: place + 1]
    tries = [
        set(each["tried"][0])
        for before, each in pairwise(steps)
        if each["tried"] and set(before["home"][0]) == home
    ]
    facts = (
        f"iteration {frame['iteration']}; q {frame['state']}; Comp {comp}; "
        f"{len(home - set(shown))} swaps away; {len(tries)} tries, {tries.count(home)} came back"
    )
    sets = [f"{name} {labels[1]}" for name, labels in frame["sets"] if labels]
    return " ".join([frame["text"], facts, *sets, *(text for _, text in view["pseudocode"])])


def map_text(panel):
    """What one contestant's map draws: its largest number, and its bar of tries."""
    (swaps, comp), count = Counter(tuple(path[-1][1:]) for path in panel["paths"]).most_common(1)[0]
    totals = panel["tries"]["totals"]
    return (
        f"{panel['name']}: {count} seeds at Comp {comp}, {swaps} swaps away; "
        f"{sum(totals[1:3]) / sum(totals):.0%} repeats. {panel['sentence']}"
    )


def run_text(piece):
    """What Run draws at the last moment of its run."""
    run = piece["run"]
    (_, iterations, evaluations, *_), best = run["moments"][-1], run["bests"][-1]
    other = [f"{value} {name}" for name, value in (piece["other"] or {"figures": ()})["figures"]]
    return (
        f"{best['comp']} components {iterations:,} iterations {evaluations:,} evaluations "
        f"{best['evaluations']:,} evaluations to best {run['ending']['cause']} "
        f"{run['ending']['result']} {' '.join(other)}"
    )


def view_text(element):
    view = json.loads(json.loads(element.proto.json).get("view") or "{}")
    if "pseudocode" in view:
        return player_text(view)
    if view.get("run") and view["run"]["isPlayed"]:
        return run_text(view)
    if "panels" in view:
        if not view["showsMaps"]:
            return f"{view['verdict']} {view['reason']}"
        return " ".join([view["sentence"], *map(map_text, view["panels"])])
    if (series := view.get("data")) and series[0].get("name") == "a shake":
        return f"bars: {' '.join(f'{each:.0%}' for each in series[0]['y'])} {series[1]['name']}"
    return ""


def screen(app):
    """Return the text of the lesson's strip, and the text of the rest of the page."""
    texts = [each.proto.body for each in app.get("html") if "<style" not in each.proto.body[:20]]
    texts = [each for each in texts if "<script" not in each]
    texts += [each.value for each in (*app.markdown, *app.caption, *app.info, *app.success)]
    texts += map(view_text, app.get("bidi_component"))
    labels = session(app).scenario.instance.labels
    for switches in (each for each in app.button_group if each.label.startswith("Switch on")):
        texts.append(f"on: {', '.join(sorted(labels[each] for each in switches.value))}.")
    strip = next(each for each in texts if "klsf-lesson" in each)
    rest = " ".join(each for each in texts if each is not strip)
    rest = rest.replace("\\", "")  # Markdown's escapes
    return [
        " ".join(unescape(re.sub(r"</?[a-z][^>]*>", " ", each)).split()) for each in (strip, rest)
    ]


@pytest.mark.parametrize("place", all_places(), ids=str)
def test_the_page_shows_what_the_answer_states(place):
    app = opened(place.part.page, **part_link(place))
    app.button("lesson-answer").click().run()
    assert session(app).page == answer_page(place)
    if "The answer will appear" not in screen(app)[0]:
        assert not session(app).is_working
    session(app).racing.end_playing()  # as a browser would say
    if place.part.page == "Run":
        play_to_end(app)
    eventually(lambda: not session(app).is_working, seconds=300)
    eventually(lambda: not reference_values.is_seeking(session(app)), seconds=60)
    strip, page = screen(app.run())
    assert "Answer." in strip
    assert (address(app)["show-answer"], app.warning.values, app.error.values) == ("1", [], [])
    stated, shown = EVIDENCE[str(place)]
    caught = re.search(stated, place.part.answer).groups()
    assert re.search(shown.format(*map(re.escape, caught)), page), page
