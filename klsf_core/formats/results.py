"""Saves a result as JSON, a forest, a trace or Python code, and reads the JSON back."""

import json
from dataclasses import fields, replace
from typing import Any

from klsf_core.errors import InputError, real_number
from klsf_core.formats.reading import FilePath, read_bytes
from klsf_core.formats.saved_json import load_stamped, stamp
from klsf_core.formats.tables.delimited import write_rows
from klsf_core.formats.text import Text
from klsf_core.moves.spanning import spanning_forest
from klsf_core.problem.instance import Instance
from klsf_core.runs.result import QTally, Result
from klsf_core.runs.search import Snapshot
from klsf_core.runs.trace import TracePoint
from klsf_core.version import VERSION

# Fields that a file may lack. The command line saves no trace, and version 2 added the others.
_OPTIONAL: dict[str, Any] = {
    "trace": [],
    "q_tally": [],
    "evaluations": None,
    "evaluations_to_best": None,
}


def result_json(result: Result, instance: Instance, with_trace: bool = True) -> str:
    """Return the text of a saved result, which `read_result` can open."""
    document = (
        stamp("result")
        | {"klsf": VERSION}
        | {field.name: getattr(result, field.name) for field in fields(result)}
    )
    document["instance"] = {"name": instance.name, "fingerprint": instance.fingerprint}
    if not with_trace:
        del document["trace"]
    return json.dumps(document)


def read_result(path: FilePath) -> Result:
    """Open a result that the Run page or `klsf solve --json` saved.

    Parameters
    ----------
    path
        The JSON file to read. Files from earlier versions of klsf open too.

    Returns
    -------
    Result
        The saved result. If the file has no trace or no `q_tally`, that field is empty. If it has
        no counts of evaluations, they are None.

    Raises
    ------
    InputError
        If the file is missing or damaged, is not a saved result, or has a newer format version.
    """
    document = _OPTIONAL | load_stamped(Text(read_bytes(path)).read(), "result")
    try:
        values: dict[str, Any] = {field.name: document[field.name] for field in fields(Result)}
        for name in ("components", "lower_bound", "seconds", "seconds_to_best", "iterations", "k"):
            real_number(name, values[name])
        for name in ("evaluations", "evaluations_to_best"):
            if values[name] is not None:
                real_number(name, values[name])
        values["forest"] = [(u, v, label) for u, v, label in values["forest"]]
        values["trace"] = tuple(TracePoint(*point) for point in values["trace"])
        values["q_tally"] = tuple(QTally(*row) for row in values["q_tally"])
    except KeyError as error:
        raise InputError(f"The saved result is incomplete: it has no {error}.") from None
    except (TypeError, ValueError) as error:
        raise InputError(f"The saved result is damaged: {str(error).rstrip('.')}.") from None
    return Result(**values)


def forest_instance(instance: Instance, labels: tuple[int, ...]) -> Instance:
    """Return the forest of these labels as an instance, so that it can be saved in any format."""
    return replace(instance, edges=spanning_forest(instance, labels), k=None, notes=())


def trace_csv(run: Snapshot, instance: Instance) -> bytes:
    """Return a run's trace as a CSV file, with the label set and the q of each point."""

    def named(labels: tuple[int, ...]) -> str:
        # A JSON list can be read back whatever characters the names have.
        return json.dumps([instance.labels[each] for each in sorted(labels)], ensure_ascii=False)

    points = zip(run.trace, run.origins, strict=True)
    rows = ([*point, named(labels), q] for point, (labels, q) in points)
    return write_rows([[*TracePoint._fields, "labels", "q"], *rows])


def python_lines(result: Result, loading: str) -> str:
    """Return Python code that repeats a run.

    `loading` is the call that gives the instance. The code limits iterations and not time, because
    only iterations repeat exactly.
    """
    arguments = {"k": result.k, "algorithm": result.algorithm, "seed": result.seed}
    arguments |= {name: value for name, value in result.parameters.items() if value is not None}
    if result.iterations:
        arguments["max_iterations"] = result.iterations
    else:
        arguments["target"] = result.components
    listing = ", ".join(f"{name}={value!r}" for name, value in arguments.items())
    return (
        f"import klsf_core as klsf\n\ninstance = klsf.{loading}\n"
        f"result = klsf.solve(instance, {listing})\nprint(result.components, result.labels)\n"
    )
