"""The form for a random graph. It suggests ℓ and k until the visitor types them."""

from dataclasses import dataclass
from functools import partial

import streamlit as st

from klsf_core.errors import whole_number
from klsf_core.problem.generator import edge_count
from klsf_core.problem.limits import MAX_SEED
from klsf_core.scenarios.difficulty.cells import Size
from klsf_core.scenarios.suggestion import Choice, hardest_choice, label_counts
from klsf_core.words import counted
from pages.parts.state.instance_view import MAP, InstanceView
from pages.parts.state.server import remembered
from pages.parts.state.session import Session
from pages.parts.widgets.switching import adopt_generated
from pages.parts.widgets.terms import caption, meaning

Family = tuple[int, int, float, int]  # n, ℓ, d and the seed


@dataclass
class _Form:
    """The values in the form, kept while the visitor is on another page."""

    n: int = 150
    density: float = 0.2
    seed: int = 1
    labels: int | None = None  # None means that the suggested value is used
    k: int | None = None
    loaded: tuple[Family, int] | None = None  # the last generated problem that was loaded
    edition: int = 0  # part of the widgets' keys; raising it resets them

    def suggestion(self) -> Choice:
        with st.spinner("Looking for a problem that greedy gets wrong…"):
            return remembered(hardest_choice, self.n, self.density, self.seed, self.labels)

    def problem(self) -> tuple[Family, int]:
        """Return the graph and k. A number that is out of range raises an `InputError`."""
        edge_count(self.n, 1 if self.labels is None else self.labels, self.density)
        whole_number("The seed", self.seed, 0, MAX_SEED)
        if self.k is not None:
            whole_number("k", self.k, 1)
        labels = self.labels or self.suggestion().labels
        return (self.n, labels, self.density, self.seed), self.k or self.suggestion().k


def generator_form(session: Session) -> None:
    """Draw the form, and load its graph when Generate is pressed."""
    form = session.kept(_Form)
    _follow_scenario(session, form)
    view = session.instance_view
    if view.is_from_link and view.form:
        _fill(form, view.form)
    left, right = st.columns(2)

    def key(name: str) -> str:
        st.session_state.setdefault(f"{name}-form-{form.edition}", getattr(form, name))
        return f"{name}-form-{form.edition}"

    # With bounds on a field, the browser would keep a wrong number to itself, and Solve it would
    # run the earlier graph. So the numbers are checked here.
    form.n = left.number_input("n, vertices", step=1, key=key("n"))
    density = left.number_input(
        "d, density", step=0.05, format="%g", key=key("density"),
        help=meaning("density"),
    )  # fmt: skip
    form.density = round(density, 9)
    form.seed = left.number_input(
        "Seed", step=1, key=key("seed"), help="The same values and seed give the same graph."
    )
    optional = partial(right.number_input, value=None, step=1, placeholder="suggested")
    form.labels = optional("ℓ, labels", key=key("labels"))
    form.k = optional("k, labels allowed", key=key("k"))
    with st.container(horizontal=True, vertical_alignment="center"):
        is_asked = st.button("Generate", key="generate")
        _offer_map(view)

    (_, labels, *_), k = form.problem()
    if k > labels:
        caption(f"The graph has only {counted(labels, 'label')}, so k will be {labels:,}.")
    if not (form.labels and form.k):
        if form.labels:
            suggested = f"Suggested: **k={k}**."
        elif form.k:
            suggested = f"Suggested: **ℓ={labels:,}**."
        else:
            suggested = f"Suggested: **ℓ={labels:,}, k={k}**."
        caption(f"{suggested} {form.suggestion().evidence(k)}")
    if is_asked:
        load_form(session)
        st.rerun()


def _offer_map(view: InstanceView) -> None:
    def take() -> None:
        view.name = MAP if st.session_state["shows-map"] else None

    st.session_state["shows-map"] = view.name == MAP
    st.toggle("Where is it hard?", key="shows-map", on_change=take)


def form_size(session: Session) -> Size:
    """Return the n, ℓ, d and k that the form shows or suggests."""
    family, k = session.kept(_Form).problem()
    return Size(*family[:3], k)


def load_size(session: Session, size: Size, seed: int) -> None:
    """Write a size and a seed into the form, and load that graph."""
    form = session.kept(_Form)
    _fill(form, size)
    form.seed = seed
    load_form(session)


def _fill(form: _Form, size: Size) -> None:
    form.n, form.labels, form.density, form.k = size
    form.edition += 1


def load_form(session: Session) -> None:
    """Make the form's graph and k the visitor's instance."""
    form, scenario = session.kept(_Form), session.scenario
    family, k = form.problem()
    if (family, k) != (scenario.origin.family, scenario.k):
        adopt_generated(session, family, k)
    form.loaded = family, session.scenario.k


def _follow_scenario(session: Session, form: _Form) -> None:
    """Update the form if a link, the top bar or a button has changed the problem."""
    family, k = session.scenario.origin.family, session.scenario.k
    if not family or form.loaded == (family, k):
        return
    is_same_graph = form.loaded is not None and form.loaded[0] == family
    form.loaded, form.edition = (family, k), form.edition + 1
    if is_same_graph:
        form.k = k
        return
    form.n, labels, form.density, form.seed = family
    if session.instance_view.name == MAP:  # looking for a suggestion would delay the map
        form.labels, form.k = labels, k
        return
    form.labels = form.k = None
    if labels not in label_counts(form.n, form.density) or labels != form.suggestion().labels:
        form.labels = labels
    if k != form.suggestion().k:
        form.k = k
