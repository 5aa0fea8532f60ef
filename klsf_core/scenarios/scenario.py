"""What a visitor is working on."""

from dataclasses import dataclass, replace

from klsf_core.jobs.job import Pace
from klsf_core.problem.instance import Instance
from klsf_core.runs.settings import Settings
from klsf_core.scenarios.budget import usual_stop

PACES: dict[str, Pace] = {
    "auto": "auto",
    **{str(rate): rate for rate in (1, 2, 5, 10, 30, 100, 1000)},
    "full": None,
}
FAMILY_KEYS = ("n", "labels", "density", "graph_seed")
UNSAVED = "1"  # in a link, in place of the name that a visitor's own graph is saved under


@dataclass(frozen=True)
class Origin:
    source: str  # the way in, as the Instance page names it
    link: dict[str, str]  # the part of a link that restores the instance
    python: str  # the call that does

    @property
    def family(self) -> tuple[int, int, float, int] | None:
        """n, ℓ, d and the seed, if it was generated."""
        if self.source != "Generate":
            return None
        n, labels, density, seed = (self.link[key] for key in FAMILY_KEYS)
        return int(n), int(labels), float(density), int(seed)

    @property
    def is_unsaved(self) -> bool:
        """Whether it is the visitor's own graph, and no link can open it yet."""
        return self.link.get("upload") == UNSAVED

    def with_own_positions(self) -> "Origin":
        """The origin after positions were added. Only a saved copy holds those."""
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
        saved = cls.uploaded("instance.json", 0)
        return cls("Table", saved.link, f"{saved.python}  # first Save it on the Instance page")


@dataclass(frozen=True)
class Scenario:
    instance: Instance
    origin: Origin
    k: int
    settings: Settings
    pace: Pace

    @property
    def problem(self) -> tuple[str, int]:
        """A result belongs to a page only while this is unchanged."""
        return self.instance.fingerprint, self.k

    @property
    def has_usual_stop(self) -> bool:
        return self.settings.stop == usual_stop(self.instance, self.settings.algorithm)

    def settings_for(self, algorithm: str) -> Settings:
        """Limits that the visitor set stay; the usual ones change with the algorithm."""
        stop = usual_stop(self.instance, algorithm) if self.has_usual_stop else self.settings.stop
        return Settings(algorithm, {}, self.settings.seed, stop)


def most_k(instance: Instance) -> int:
    return max(len(instance.labels), 1)


def new_scenario(instance: Instance, origin: Origin, k: int, earlier: Scenario | None) -> Scenario:
    """What the visitor set is kept, except what makes sense only on the earlier instance."""
    settings, pace = (earlier.settings, earlier.pace) if earlier else (Settings(), PACES["auto"])
    stop = usual_stop(instance, settings.algorithm)
    if earlier and not earlier.has_usual_stop:
        stop = replace(settings.stop, target=None)
    parameters = {key: value for key, value in settings.parameters.items() if key != "start"}
    settings = replace(settings, parameters=parameters, stop=stop)
    return Scenario(instance, origin, min(k, most_k(instance)), settings, pace)
