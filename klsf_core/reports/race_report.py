"""The report of a complete race: one HTML file that a student can hand in."""

from dataclasses import replace
from urllib.parse import urlencode

from klsf_core.comparison.clock_noise import TIME_RULE
from klsf_core.comparison.contestants import Contestant
from klsf_core.figures.forest import forest_view, is_drawable
from klsf_core.figures.label_styles import styles_for
from klsf_core.figures.layout import MAX_VERTICES, layout
from klsf_core.figures.own_colours import own_colours
from klsf_core.figures.race import share_chart
from klsf_core.figures.style import problem_title
from klsf_core.figures.why import why_view
from klsf_core.problem.instance import Instance
from klsf_core.races import result_words
from klsf_core.races.contestant_job import Run
from klsf_core.races.export import speed_texts, table_texts
from klsf_core.races.plan_changes import are_consecutive, seeds_text
from klsf_core.races.provenance import PluginVersion, Provenance
from klsf_core.races.race import Race
from klsf_core.races.race_plan import RacePlan
from klsf_core.races.ranking import Ranking, rank_contestants
from klsf_core.races.standings import Standing
from klsf_core.races.why import Why
from klsf_core.reports.page import ReportPage
from klsf_core.scenarios.scenario import Scenario
from klsf_core.words import counted, listed

_MOST_NAMED_LABELS = 120
_PROBLEM = (
    "The task is to choose at most k labels, so that their edges leave as few components as "
    "possible. Comp is that number of components, so lower is better."
)
_STATISTICS = (
    "Best, mean and SD (the sample standard deviation) are taken over the seeds. The % deviation "
    "is 100 · (mean − B) / B, where B is the best Comp of the race."
)
_HOW_TO_READ_WHY = (
    "What each contestant paid, and where it searched. A try is the set that one iteration ends "
    "with. On a map, across is the number of swaps from the nearest best set, and up is Comp. The "
    "bar under it shows how the tries ended, from each seed's second try until it had the best."
)


def race_report(race: Race, scenario: Scenario, line_up: str, address: str) -> bytes:
    """Return the report of a complete race in which at least one contestant did not fail.

    `address` is that of the Compare page, and `line_up` names the line-up for the link.
    """
    standings = race.standings()
    ranking = rank_contestants(standings)
    page = ReportPage(f"A race on {problem_title(scenario.instance.name, scenario.k)}")
    page.paragraph(_PROBLEM)
    page.paragraph(result_words.verdict(race, ranking), strong=True)
    _add_settings(page, race, scenario)
    _add_results(page, race, ranking)
    page.heading("Why")
    why = Why(standings, ranking)
    page.paragraph(why.reason)
    page.why(why_view(why), f"{_HOW_TO_READ_WHY} {why.sentence}")
    _add_forests(page, race, ranking, scenario.instance)
    page.heading("The Comp of every run")
    page.table(
        ["Seed", *(each.contestant.name for each in standings)],
        [
            [seed, *(each.runs[place].best.comp for each in standings)]
            for place, seed in enumerate(race.seeds)
        ],
    )
    _add_how_to_repeat(page, race, scenario, race_link(race, scenario, line_up, address))
    return page.html()


def race_link(race: Race, scenario: Scenario, line_up: str, address: str) -> str:
    """Return a link that runs this race again, even if the page's menus have changed since."""
    entered = tuple(map(_pinned, race.contestants, race.provenances))
    plan = RacePlan(line_up, entered, race.budget, race.seed_count, race.seeds[0])
    query = scenario.origin.link | {"k": str(scenario.k)}
    return f"{address}?{urlencode(query | plan.link() | {'run': '1'})}"


def race_python(race: Race, scenario: Scenario) -> str:
    """Return Python code that prints the Comp of every run of the race."""
    entered = [_pinned(each.contestant, each.provenance) for each in race.standings()]
    seeds = list(race.seeds)
    paths = (
        path
        for name, version in _plugins(race).items()
        for path in (version.path or f"{name}.py", *version.more_paths)
    )
    loads = "".join(f"klsf.load_plugin({path!r})\n" for path in dict.fromkeys(paths))
    rows = "".join(f"    {(each.name, each.algorithm, each.parameters)!r},\n" for each in entered)
    unit = "seconds" if race.budget.in_seconds else "evaluations"
    budget = f"{unit}={race.budget.amount!r}"
    seed_code = f"range({seeds[0]}, {seeds[-1] + 1})" if are_consecutive(seeds) else repr(seeds)
    return f"""import klsf_core as klsf

{loads}instance = klsf.{scenario.origin.python}
k, seeds = {scenario.k}, {seed_code}
contestants = [
{rows}]
for name, algorithm, parameters in contestants:
    comps = klsf.race_comps(instance, k, algorithm, parameters, seeds, {budget})
    print(name, comps)
"""


def _pinned(entered: Contestant, made: Provenance) -> Contestant:
    """Return the contestant with a value for each parameter whose default can be edited."""
    return replace(entered, parameters=made.parameters) if made.plugin else entered


def _plugins(race: Race) -> dict[str, PluginVersion]:
    """Return the version of each plug-in that raced, by the plug-in's name."""
    raced = zip(race.contestants, race.provenances, strict=True)
    return {
        made.plugin.part_name or each.algorithm: made.plugin for each, made in raced if made.plugin
    }


def _add_settings(page: ReportPage, race: Race, scenario: Scenario) -> None:
    instance = scenario.instance
    page.heading("Instance and settings")
    page.facts(
        [
            ("Instance", instance.name),
            ("Vertices", f"{instance.n:,}"),
            ("Edges", f"{instance.m:,}"),
            ("Labels", f"{len(instance.labels):,}"),
            ("k, the labels allowed", scenario.k),
            ("Seeds", seeds_text(race.seeds).partition(" ")[2]),
            ("Budget of each run", race.budget.text),
        ]
    )
    if not race.budget.in_seconds:
        page.note("One evaluation counts the components of one label set.")
    page.table(
        ["Contestant", "Algorithm", "Parameters"],
        [
            [each.name, each.algorithm, made.description]
            for each, made in zip(race.contestants, race.provenances, strict=True)
        ],
        text_columns=3,
    )
    for name, error in race.errors().items():
        page.note(f"{name} is out of the race. {error}")


def _add_results(page: ReportPage, race: Race, ranking: Ranking) -> None:
    standings = race.standings()
    target = standings[0].target
    page.heading("Results")
    if any(run.optimal for each in standings for run in each.runs):
        page.paragraph(f"The best Comp of the race is {target}. It is proved to be the optimum.")
    else:
        page.paragraph(f"The best Comp of the race is {target}. No run proved that it is optimal.")
    page.table(*table_texts(ranking), text_columns=2)
    if ranking.clocks:
        page.paragraph(ranking.clocks)
    for text in result_words.notes_on_empty_runs(ranking):
        page.paragraph(text)
    page.note(" ".join([*result_words.HOW_TO_READ_TABLE, _STATISTICS]))
    page.table(*speed_texts(ranking))
    page.note(result_words.HOW_TO_READ_SPEEDS)
    page.note(TIME_RULE)
    height = 300 + 20 * len(standings)  # a long name takes a whole line of the legend
    chart = share_chart(standings, race.budget, race.number)
    page.chart(chart, result_words.HOW_TO_READ_CHART, height=height)


def _best_run(standing: Standing) -> tuple[int, Run]:
    """Return the first run with the contestant's lowest Comp, and its place among the seeds."""
    return min(enumerate(standing.runs), key=lambda each: each[1].best.comp)


def _add_forests(page: ReportPage, race: Race, ranking: Ranking, instance: Instance) -> None:
    """Add each contestant's best forest. Contestants with the same set share one picture."""
    finders: dict[tuple[int, ...], list[str]] = {}
    comps = {}
    for _, each in ranking.places:
        place, run = _best_run(each)
        if run.best.labels:
            labels = tuple(sorted(run.best.labels))
            finder = f"{each.contestant.name} with seed {race.seeds[place]}"
            finders.setdefault(labels, []).append(finder)
            comps[labels] = run.best.comp
    if not finders:
        return
    page.heading("The best forest of each contestant")
    if not is_drawable(instance):
        page.note(f"The forests are too big to draw: the limit is {MAX_VERTICES:,} vertices.")
    styles = styles_for(own_colours(instance), list(finders))
    for labels, names in finders.items():
        components = counted(comps[labels], "component")
        caption = f"A forest with {components}, found by {listed(names, len(names))}."
        if is_drawable(instance):
            view = forest_view(instance, layout(instance, labels), labels, styles=styles)
            page.forest(view, caption)
        else:
            chosen = listed([str(instance.labels[each]) for each in labels], _MOST_NAMED_LABELS)
            page.paragraph(f"{caption} Its labels are {chosen}.")


def _add_how_to_repeat(page: ReportPage, race: Race, scenario: Scenario, link: str) -> None:
    page.heading("How to repeat it")
    if race.budget.in_seconds:
        page.paragraph(
            "The budget is CPU time, so a repeat can give other values, even on the same computer."
        )
    else:
        program = f"klsf {race.klsf_version}".strip()
        page.paragraph(
            f"With this budget, {program} gives the same values on any computer. "
            "Only the CPU times change."
        )
    for name, version in _plugins(race).items():
        known = f"The version that raced has the fingerprint {version.digest}."
        page.paragraph(
            f"The race used the plug-in {name}, so hand in its file too. "
            f"{known if version.digest else 'Its version was not saved with this race.'} "
            "To repeat the race in the app, start it with --plugin FILE."
        )
    if scenario.origin.is_unsaved:
        page.paragraph("No link can open this graph, so hand in its file too.")
    else:
        page.paragraph("While the app runs at the same address, this link starts the race again:")
        page.link(link)
        if "upload" in scenario.origin.link:
            page.note("The link works only where this graph was saved, so hand in its file too.")
    page.paragraph(
        "This Python code prints the Comp of every run. Like the race, it counts only the sets "
        "that were found within the budget."
    )
    page.code(race_python(race, scenario))
