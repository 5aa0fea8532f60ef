"""Puts each algorithm's steps into words. `story.best` is still the best set before the step."""

from collections.abc import Callable

from klsf_core.algorithms.base.story import Story, bars
from klsf_core.moves.step import Step
from klsf_core.words import counted


def _against_best(story: Story, step: Step) -> str:
    """Also brings the set called C* up to date."""
    before = story.best.comp
    story.sets["C*"] = step.current if story.improves else story.best
    if not story.improves:
        return f"the best is still {before}"
    return f"a new best, down from {before}" if story.best.labels else "the first best"


def bvns(story: Story, step: Step) -> None:
    current, q = step.current, step.state or 1
    if step.line == "start":
        story.sets = {"C*": current, "C′": None, "C″": None}
        origin = "Start from your set" if step.detail else "Start from labels drawn at random"
        story.tell(f"{origin}: {counted(current.comp, 'component')}.", current, marked=False)
    elif step.line == "shake":
        added, removed = story.changes(current)
        addition = f", and added {story.names(added)}" if added else ""
        story.sets["C″"] = None
        story.tell(
            f"Shaking with q={q} removed {story.names(removed)}{addition}: "
            f"{story.became(current)}.",
            current,
            name="C′",
        )
    elif step.line == "fill":
        story.tell_greedy(current, "C″")
    elif step.line == "search":
        story.tell_swaps(current, "C″")
    elif step.line == "move":
        text = f"{current.comp} beats {story.best.comp}, so C″ becomes C* and q goes back to 1."
        story.tell(text, current, name="C*")
    else:
        sequel = f"shake harder, with q={q + 1}"
        if step.line == "wrap":
            sequel = f"since q has reached q_max={step.state_limit}, start again at q=1"
        text = f"{current.comp} does not beat {story.best.comp}: go back to C* and {sequel}."
        story.tell(text, story.best, marked=False)


def mvca(story: Story, step: Step) -> None:
    if step.line == "start":
        text = f"With no labels, each of the {step.current.comp} vertices is a component."
        story.tell(text, step.current, name="C")
        return
    gains, label = story.gains(story.shown), step.current.labels[-1]
    story.tell(
        f"A label's gain is how far it would lower Comp. The highest now is {gains[label]}.",
        story.shown,
        line="weigh",
        bars=bars("Gain of each unused label", gains, label),
    )
    story.tell_greedy(step.current, "C")


def grasp(story: Story, step: Step) -> None:
    current = step.current
    if step.line == "first":
        story.sets = {"C*": story.sets.get("C*"), "C": current}
        story.shown = story.moves.empty
        text = f"Restart {step.state} begins with {story.names(current.labels)}, drawn at random."
        story.tell(text, current)
    elif step.line == "fill":
        story.tell_greedy(current, "C")
    elif step.line == "search":
        story.tell_swaps(current, "C")
    else:
        story.tell(f"This restart ends at {current.comp}: {_against_best(story, step)}.", current)


def pilot(story: Story, step: Step) -> None:
    current, title = step.current, "Comp that each look-ahead ends at"
    if step.line == "start":
        story.sets = {"C*": None, "M": current, "Look-ahead": None}
        story.tell("The master set M starts empty.", current)
    elif step.line == "look":
        depth = step.state or 0
        label = current.labels[depth]
        story.completions[label] = current.comp
        story.shown = story.sets["M"] or story.moves.empty
        story.tell(
            f"Try {story.names([label])}: greedy adds {story.names(current.labels[depth + 1 :])} "
            f"and ends at {current.comp}; {_against_best(story, step)}.",
            current,
            name="Look-ahead",
            bars=bars(title, story.completions, label, lowest_wins=True),
        )
    else:
        label, completions = current.labels[-1], story.completions
        story.shown = story.sets["M"] or story.moves.empty
        story.sets["Look-ahead"], story.completions = None, {}
        story.tell(
            f"{story.names([label])} looked best, at {completions[label]}"
            f"{story.tie_note(completions, label)}, so it joins M.",
            current,
            name="M",
            bars=bars(title, completions, label, lowest_wins=True),
        )


def ga(story: Story, step: Step) -> None:
    current = step.current
    added, removed = story.changes(current)
    if step.line == "seed":
        story.sets = {"C*": None, "Newcomer": current}
        place, size = step.detail
        text = f"Random set {place} of {size} has {counted(current.comp, 'component')}"
        story.tell(f"{text}: {_against_best(story, step)}.", current, marked=False)
    elif step.line == "cross":
        parent, mate = step.detail
        story.sets = {"C*": story.best, "Parent i": parent, "Its mate": mate}
        story.tell(
            f"Generation {step.state}: from the labels of parents with Comp {parent.comp} and "
            f"{mate.comp}, greedy picks a child with Comp {current.comp}.",
            current,
            name="Child",
            marked=False,
        )
    elif step.line == "mutate":
        text = f"Mutation adds {story.names(added)}: {story.became(current)}."
        story.tell(text, current, name="Child")
    elif step.line == "trim":
        text = (
            f"The child misses {story.names(removed)} least, so it goes: {story.became(current)}."
        )
        story.tell(text, current, name="Child")
    else:
        rival = (story.sets["Parent i"] or current).comp
        fate = "replaces its parent" if current.comp < rival else "does not beat its parent"
        text = f"The child, at {current.comp}, {fate}, at {rival}; {_against_best(story, step)}."
        story.tell(text, current)


def tabu(story: Story, step: Step) -> None:
    current = step.current
    added, removed = story.changes(current)
    if step.line == "start":
        story.sets["C*"] = current
        story.tell(
            f"Start from greedy's set: {counted(current.comp, 'component')}.",
            current,
            name="C",
            marked=False,
        )
        return
    move = "Stuck, so a random kick trades" if step.line == "kick" else "The best swap trades"
    frozen = step.detail.frozen()
    story.tell(
        f"{move} {story.names(removed)} for {story.names(added)}: {story.became(current)}; "
        f"{_against_best(story, step)}. Tabu now: {story.names(frozen)}.",
        current,
        name="C",
    )


def exact(story: Story, step: Step) -> None:
    story.sets["C*"] = step.current if step.current.labels else None
    if step.line == "start":
        text = f"A heuristic gives {step.current.comp}. Only sets that could beat it need a visit."
        story.tell(text, step.current, marked=False)
        return
    tree, best = step.detail, step.current.comp
    node = story.moves.evaluate(tree.node)
    room = story.moves.k - len(node.labels)
    reasoning = (
        "even with the highest gains added up"
        if tree.by_gain
        else "counting vertices left untouched"
    )
    where = f"With {story.names(node.labels)}" if node.labels else "With no labels yet"
    hope = f"{where}, {counted(room, 'more label')}"
    if step.line == "keep":
        text = (
            f"This set has {node.comp} components, fewer than {story.best.comp}: it is the new C*."
        )
    elif step.line == "count":
        text = f"This set has {node.comp} components, which does not beat {best}."
    elif step.line == "cut":
        text = f"Cut. {hope} can't get below {tree.bound}, {reasoning}; C* has {best}."
    elif step.line == "open":
        bound = (
            f"might get down to {max(tree.bound, story.moves.floor)}" if tree.bound else "may help"
        )
        text = f"{hope} {bound}, and C* has {best}: look inside."
    elif tree.bound:
        text = (
            f"Cut the rest. {where}, the labels not yet tried can't get below "
            f"{tree.bound}, {reasoning}."
        )
    else:
        text = f"{where}, every next label has been tried: go back up."
    story.tell(text, node, name="C")


def plugin(story: Story, step: Step) -> None:
    current = step.current
    text = f"It offers a set with {counted(current.comp, 'component')}"
    story.tell(f"{text}: {_against_best(story, step)}.", current, name="C")


NARRATORS: dict[str, Callable[[Story, Step], None]] = {
    narrator.__name__: narrator for narrator in (bvns, mvca, grasp, pilot, ga, tabu, exact)
}
