"""Saves a graph that a visitor uploaded or edited, so that a reload does not lose it.

The edges are saved in numpy's format. On a large graph, JSON would block the server for seconds.
"""

import json
from dataclasses import replace

import numpy as np

from klsf_core.problem.instance import Instance
from klsf_core.scenarios.scenario import Origin
from klsf_core.store import folders

_MISSING = "Your own graph is no longer saved on this server. Load it again on the Instance page."


def save_graph(instance: Instance, origin: Origin) -> Origin:
    """Save the graph, and return its origin with a link that opens the saved copy."""
    name, positions = folders.new_name(), instance.positions
    facts = {
        key: getattr(instance, key)
        for key in (
            "vertices",
            "labels",
            "name",
            "k",
            "geographic",
            "notes",
            "captions",
            "downward",
        )
    }
    facts |= {"colours": instance.colours} if instance.colours else {}
    with folders.writing(name) as folder:
        np.save(folder / "edges.npy", instance.edges)
        document = {
            "instance": facts | {"opening": instance.opening},
            "positions": None if positions is None else positions.tolist(),
            "source": origin.source,
            "python": origin.python,
        }
        (folder / "graph.json").write_text(json.dumps(document), "ascii")
    return replace(origin, link={"upload": name})


def load_graph(name: str) -> tuple[Instance, Origin]:
    """Return the graph that was saved under `name`, and its origin."""
    with folders.reading(name, _MISSING) as folder:
        document = json.loads((folder / "graph.json").read_text("ascii"))
        facts, positions = document["instance"], document["positions"]
        facts |= {key: tuple(facts[key]) for key in ("vertices", "labels", "notes", "captions")}
        facts["colours"] = tuple(facts.get("colours", ()))
        facts["opening"] = tuple(map(tuple, facts["opening"]))
        instance = Instance(
            **facts,
            edges=np.load(folder / "edges.npy"),
            positions=None if positions is None else np.array(positions, float),
        )
        origin = Origin(document["source"], {"upload": name}, document["python"])
    return instance, origin
