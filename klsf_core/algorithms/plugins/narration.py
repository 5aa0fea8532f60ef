"""Puts a plug-in's calls on `Moves`, and the sets that it yields, into sentences for the player."""

from contextlib import suppress

from klsf_core.algorithms.narration.narrator import Narrator, bars
from klsf_core.algorithms.plugins.calls import MoveCall, NotingMoves
from klsf_core.algorithms.plugins.moves import Moves
from klsf_core.algorithms.vns.parts.descents import tell_stage
from klsf_core.errors import InputError
from klsf_core.moves.descents import Kind, Move, Stage
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted

MOST_FRAMES = 300  # when one iteration has this many, its later calls are left out
_SHAKES = ("shake", "swap_at_random", "exchange")
_SWAPS = {"first_swap": Kind.FIRST, "best_swap": Kind.BEST}


def tell_yield(narrator: Narrator, step: Step) -> None:
    """Narrate the set that ends an iteration."""
    current = step.current
    opening = "The iteration ends with" if step.iterations else "The search starts from"
    text = f"{opening} a set that has {counted(current.comp, 'component')}."
    name = None if current == narrator.sets.get("C″") else "C"
    is_same = set(current.labels) == set(narrator.shown.labels)
    narrator.tell(f"{text} {narrator.compare_with_best()}", current, name=name, marked=is_same)


class CallNarrator:
    """Adds the frames for a plug-in's calls. `checker` is a `Moves` that the run does not use."""

    def __init__(self, narrator: Narrator, moves: NotingMoves, checker: Moves) -> None:
        self._narrator, self._moves, self._checker = narrator, moves, checker
        self._name = "C"  # of the set that the calls work on

    def tell_calls(self) -> None:
        """Narrate the calls that the plug-in has made since it last yielded."""
        narrator, (calls, left_out) = self._narrator, self._moves.take_calls()
        last_frame, self._name = len(narrator.frames) + MOST_FRAMES, "C"
        for call in calls:
            if len(narrator.frames) >= last_frame:
                left_out += 1
                continue
            q, q_max = call.reported_q or self._moves.reported_q or (None, None)
            narrator.step = Step(call.line, narrator.shown, None, q, q_max)
            with suppress(InputError):  # a few moves take a set without checking its labels
                self._tell(call)
        if left_out:
            narrator.step = narrator.step._replace(line="")
            self._say(
                f"This iteration makes {counted(left_out, 'more call')} on the moves. "
                "The player shows only the first calls of each iteration."
            )

    def _tell(self, call: MoveCall) -> None:
        narrator = self._narrator
        if call.name in ("accepts", "distance", "next_q"):
            return self._tell_rule(call)
        if call.name in ("random_set", "evaluate", "fill_from"):
            return self._tell_new_set(call)
        if call.name in _SHAKES and self._name == "C":
            narrator.sets |= {"C": self._counted(call.given[0]), "C′": None, "C″": None}
        self._start_from(self._counted(call.given[0]))
        if call.name in _SHAKES:
            self._tell_shake(call)
        elif call.name in ("fill", "add_best"):
            narrator.tell_greedy(self._counted(call.result), self._name)
        elif call.name == "drop_cheapest":
            self._tell_drop(self._counted(call.result))
        elif call.name == "gains":
            self._tell_gains()
        elif call.name == "swaps":
            self._say("It counts the components after every possible swap of this set.")
        else:
            self._tell_descent(_stages_of(call))

    def _counted(self, claimed: LabelSet) -> LabelSet:
        """Count the set's components again, because a plug-in can make a set with a wrong Comp."""
        return self._checker.recount(claimed.labels)

    def _say(self, text: str) -> None:
        self._narrator.tell(text, self._narrator.shown)

    def _start_from(self, given: LabelSet) -> None:
        """Show the set that a move starts from, unless it is on the graph already."""
        narrator = self._narrator
        if set(given.labels) != set(narrator.shown.labels):
            components = counted(given.comp, "component")
            if given == narrator.sets.get("C*"):
                text = f"This line starts from the best set so far, which has {components}."
            else:
                text = f"This line starts from another set, which has {components}."
            narrator.tell(text, given, name=self._name, marked=False)
        narrator.shown = given  # its labels may be in another order

    def _tell_new_set(self, call: MoveCall) -> None:
        new = self._counted(call.result)
        opening = {
            "random_set": "It draws labels at random.",
            "evaluate": "It evaluates a set of labels.",
            "fill_from": "Greedy builds a new set from the allowed labels only.",
        }[call.name]
        text = f"{opening} This set has {counted(new.comp, 'component')}."
        self._narrator.tell(text, new, name=self._name, marked=call.name == "evaluate")

    def _tell_shake(self, call: MoveCall) -> None:
        narrator, after = self._narrator, self._counted(call.result)
        added, removed = narrator.changes(after)
        new, old = narrator.names(added), narrator.names(removed)
        if removed and added:
            change = f"It removes {old}, and adds {new}."
        elif removed or added:
            change = f"It removes {old}." if removed else f"It adds {new}."
        else:
            change = "No label changes."
        if call.name == "exchange":
            opening = "It changes the set at random."
        else:
            opening = f"It shakes the set with q={float(call.arguments['q']):g}."
        narrator.tell(f"{opening} {change} {narrator.effect(after)}", after, name="C′")
        self._name = "C″"

    def _tell_drop(self, after: LabelSet) -> None:
        narrator = self._narrator
        if removed := narrator.changes(after)[1]:
            dropped = narrator.names(removed)
            text = f"It drops {dropped}, which the set needs least. {narrator.effect(after)}"
            narrator.tell(text, after, name=self._name)
        else:
            self._say("The set is empty, so there is no label to drop.")

    def _tell_gains(self) -> None:
        narrator, chart = self._narrator, None
        if gains := narrator.gains(narrator.shown):
            chart = bars("Gain of each unused label", gains, max(gains, key=gains.__getitem__))
        text = "It finds how much each unused label would lower Comp."
        narrator.tell(text, narrator.shown, bars=chart)

    def _tell_descent(self, stages: list[Stage]) -> None:
        narrator = self._narrator
        if not stages or not narrator.shown.labels:
            return self._say("Local search has nothing to do here, so the set stays the same.")
        for after, move in stages:
            narrator.step = narrator.step._replace(current=self._counted(after), detail=move)
            tell_stage(narrator, narrator.step, self._name)

    def _tell_rule(self, call: MoveCall) -> None:
        if call.name == "next_q":
            text = f"q was {call.arguments['q']}, and the next q is {call.result}."
            # A plug-in's q can be any kind of number, but the ladder has only whole ones.
            rung = int(call.result) if float(call.result).is_integer() else None
            return self._narrator.tell(text, self._narrator.shown, next_state=rung)
        if call.name == "distance":
            return self._say(f"The two sets differ in {counted(call.result, 'label')}.")
        current, new = map(self._counted, call.given)
        facts = (
            f"The new set has {counted(new.comp, 'component')}, "
            f"and the current set has {current.comp}."
        )
        rule = call.arguments["acceptance"]
        if call.result:
            self._narrator.sets["C"] = new
            self._say(f"{facts} The rule “{rule}” accepts the new set.")
        else:
            self._say(f"{facts} The rule “{rule}” rejects the new set.")


def _stages_of(call: MoveCall) -> list[Stage]:
    """Return a call of local search as the stages of a descent."""
    if call.name == "local_search":
        return [(call.result, Move(Kind.PASS if call.arguments["sideways"] else Kind.GAINFUL_PASS))]
    if call.name in _SWAPS:
        return [(call.result, Move(_SWAPS[call.name]))]
    return call.stages
