"""The menu that sets a race's budget and seeds."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import streamlit as st

from klsf_core.problem.limits import MAX_SEED
from klsf_core.races.budget import Budget
from klsf_core.races.plan_changes import seeds_text
from klsf_core.races.race_plan import MOST_SEEDS, RacePlan, budget_text, parse_budget
from klsf_core.words import counted
from pages.parts.state.session import Session

_BUDGETS = (
    *(Budget(lead * 10**power) for power in range(4, 8) for lead in (1, 3)),
    Budget(10**8),
    *(Budget(seconds, in_seconds=True) for seconds in (0.03, 0.1, 0.3, 1, 3, 10, 30, 60)),
)
_SEED_COUNTS = (1, 5, 15, 30, MOST_SEEDS)


def choose_budget_and_seeds(
    session: Session, own_seeds: Callable[[RacePlan], Sequence[int]] | None = None
) -> None:
    """Draw a button that names the budget and the seeds, and opens the menu to change them.

    A view that decides the number of seeds by itself gives `own_seeds`.
    """
    _take_choices(session)  # first, because the button names them
    plan = session.racing.plan
    budget = budget_text(plan.budget)
    budgets = list(dict.fromkeys([*map(budget_text, (None, *_BUDGETS)), budget]))
    counts = sorted({*_SEED_COUNTS, plan.seed_count})
    seeds = own_seeds(plan) if own_seeds else plan.seeds
    with st.popover(f"Budget, {seeds_text(seeds)}", key="race-settings"):
        st.selectbox(
            "Budget", budgets, budgets.index(budget), _budget_title, key=session.key("budget")
        )
        if not own_seeds:
            st.selectbox(
                "Seeds", counts, counts.index(plan.seed_count), lambda each: counted(each, "seed"),
                key=session.key("seeds"),
            )  # fmt: skip
        st.number_input("First seed", 0, MAX_SEED, plan.first_seed, key=session.key("first-seed"))


def _take_choices(session: Session) -> None:
    plan, state = session.racing.plan, st.session_state
    session.racing.plan = replace(
        plan,
        budget=parse_budget(state.get(session.key("budget"), budget_text(plan.budget))),
        seed_count=state.get(session.key("seeds"), plan.seed_count),
        first_seed=state.get(session.key("first-seed"), plan.first_seed),
    )


def _budget_title(text: str) -> str:
    return budget.text if (budget := parse_budget(text)) else "Automatic budget"
