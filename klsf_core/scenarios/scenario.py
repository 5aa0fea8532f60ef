"""What a visitor is working on."""

from dataclasses import asdict, dataclass, field, replace
from typing import Any

from klsf_core.algorithms.declaring.parameters import START
from klsf_core.algorithms.registry import find_algorithm
from klsf_core.jobs.job import Pace
from klsf_core.moves.greedy_curve import default_k
from klsf_core.problem.instance import Instance
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.scenarios.default_limits import usual_stop
from klsf_core.scenarios.difficulty.cells import Size
from klsf_core.scenarios.drawn_link import DRAWN_KEY, packed

PACES: dict[str, Pace] = {
    "auto": "auto",
    **{str(rate): rate for rate in (1, 2, 5, 10, 30, 100, 1000)},
    "full": None,
}
FAMILY_KEYS = ("n", "labels", "density", "graph_seed")
UNSAVED = "1"  # a link has this name for a visitor's own graph until the graph is saved
DRAWN = "Draw"


@dataclass(frozen=True)
class Origin:
    """Where an instance came from, and how a link or a program can get it again."""

    source: str  # "Example", "Generate", "Upload", "Table" or "Draw"
    link: dict[str, str]  # the part of a link that restores the instance
    python: str  # the Python call that gives the instance
    is_default: bool = field(default=False, compare=False)  # true if nobody asked for it

    @property
    def family(self) -> tuple[int, int, float, int] | None:
        """Return n, the number of labels, the density and the seed of a generated instance."""
        if self.source != "Generate":
            return None
        n, labels, density, seed = (self.link[key] for key in FAMILY_KEYS)
        return int(n), int(labels), float(density), int(seed)

    @property
    def is_unsaved(self) -> bool:
        """Return whether this is the visitor's own graph, which no link can open yet."""
        return self.link.get("upload") == UNSAVED

    def with_own_positions(self) -> "Origin":
        """Return the origin after the visitor added positions. Only a saved copy has them."""
        return replace(self.typed(), source="Upload")

    @classmethod
    def bundled(cls, name: str) -> "Origin":
        return cls("Example", {"example": name}, f"example({name!r})")

    @classmethod
    def generated(cls, n: int, labels: int, density: float, seed: int) -> "Origin":
        link = dict(zip(FAMILY_KEYS, map(str, (n, labels, density, seed)), strict=True))
        python = f"generate(n={n}, labels={labels}, density={density}, seed={seed})"
        return cls("Generate", link, python)

    @classmethod
    def uploaded(cls, file: str, place: int, **options: object) -> "Origin":
        given = "".join(f", {key}={value!r}" for key, value in options.items())
        return cls("Upload", {"upload": UNSAVED}, f"read_instances({file!r}{given})[{place}]")

    @classmethod
    def typed(cls) -> "Origin":
        """Return the origin of a graph that was typed or edited in the table."""
        saved = cls.uploaded("instance.json", 0)
        return cls("Table", saved.link, f"{saved.python}  # first Save it on the Instance page")

    @classmethod
    def drawn(cls, instance: Instance) -> "Origin":
        """Return the origin of a drawing. Its link holds the whole graph, if that is short."""
        origin, text = replace(cls.typed(), source=DRAWN), packed(instance)
        return replace(origin, link={DRAWN_KEY: text}) if text else origin


@dataclass(frozen=True)
class Scenario:
    """An instance with the k, the settings and the playing speed that a visitor chose."""

    instance: Instance
    origin: Origin
    k: int
    settings: Settings
    pace: Pace

    @property
    def problem(self) -> tuple[str, int]:
        """Return what identifies the problem. A page shows a result only while this is the same."""
        return self.instance.fingerprint, self.k

    @property
    def size(self) -> Size | None:
        """Return n, ℓ, d and k, if the instance was generated."""
        return Size(*self.origin.family[:3], self.k) if self.origin.family else None

    @property
    def is_default(self) -> bool:
        """Return whether the visitor has chosen neither the instance nor k."""
        return self.origin.is_default and self.k == default_k(self.instance)

    @property
    def usual_stop(self) -> StopRule:
        """Return the default limits for this instance and algorithm."""
        return usual_stop(self.instance, self.settings.algorithm, self.settings.parameters)

    @property
    def own_limits(self) -> dict[str, Any]:
        """Return the limits that the visitor set. Each of the others is the algorithm's default."""
        usual = asdict(self.usual_stop)
        limits = asdict(self.settings.stop)
        return {name: limit for name, limit in limits.items() if limit != usual[name]}

    @property
    def start_above_k(self) -> list[str]:
        """Return the start set if it has more than k labels, or else an empty list."""
        is_declared = START in find_algorithm(self.settings.algorithm).parameters
        start = self.settings.parameters[START.name] if is_declared else None
        return start if start and len(start) > self.k else []

    def settings_for(self, algorithm: str, parameters: dict[str, Any] | None = None) -> Settings:
        """Return the settings for another algorithm, or for other parts.

        Limits that the visitor set are kept. Default limits are replaced by those of the new
        algorithm.
        """
        stop = replace(usual_stop(self.instance, algorithm, parameters), **self.own_limits)
        return Settings(algorithm, parameters or {}, self.settings.seed, stop)


def most_k(instance: Instance) -> int:
    """Return the largest k that the app offers for this instance."""
    return max(len(instance.labels), 1)


def without_start(settings: Settings) -> Settings:
    """Return the settings with no start set."""
    parameters = {key: value for key, value in settings.parameters.items() if key != START.name}
    return replace(settings, parameters=parameters)


def new_scenario(instance: Instance, origin: Origin, k: int, earlier: Scenario | None) -> Scenario:
    """Return a scenario for a new instance.

    It keeps the `earlier` settings, except the target and the start set, which belong to the
    earlier instance.
    """
    settings, pace = (earlier.settings, earlier.pace) if earlier else (Settings(), PACES["auto"])
    limits = (earlier.own_limits if earlier else {}) | {"target": None}
    stop = replace(usual_stop(instance, settings.algorithm, settings.parameters), **limits)
    settings = replace(without_start(settings), stop=stop)
    return Scenario(instance, origin, min(k, most_k(instance)), settings, pace)
