"""Recognises the titles that say what a column or an edge attribute holds."""

import re
import unicodedata
from collections.abc import Sequence

_NUMBERED_END = "(?:node|vertex|nodo|vertice|end|city|stop|station|v|n)"
_LINE = "line|linea|linie|ligne|linha|lijn|linje|linia|ruta|rota"
_NAMED_BY = "(?:no|nr|num|number|numero|nummer|shortname|longname|ref)?"
_STOP = (
    "(?:bus|tram)?stop|station|parada|estacion|arret|gare|haltestelle|bahnhof|halte?|fermata"
    "|stazione|paragem|estacao|przystanek"
)

Role = list[re.Pattern[str]]


def _ranks(*names: str) -> Role:
    return [re.compile(f"(?:edge)?(?:{each})(?:id|name|node|vertex|code)?") for each in names]


# Each role has ranks of titles. A title in an earlier rank is preferred to one in a later rank.
SOURCE = _ranks(
    f"u|source|src|from|origin|origen|desde|start|tail|{_NUMBERED_END}[1a]",
    "subject|subj|(?:from|source)(?:nodeid|stop|station|airport)|(?:actor|entity)1",
)
TARGET = _ranks(
    f"v|target|dst|dest|to|destination|destino|hasta|end|head|{_NUMBERED_END}[2b]",
    "object|obj|(?:to|target|destination)(?:nodeid|stop|station|airport)|(?:actor|entity)2",
)
LABEL = _ranks(
    "label",
    "etiqueta|airline|aerolinea|operator|operador|carrier|company|compania|provider"
    f"|(?:bus|tram|metro)?(?:{_LINE}){_NAMED_BY}",
    "layer|capa|relation(?:ship)?(?:type)?|rel|relacion|predicate|pred|interaction"
    f"|(?:route|bus|tram|service){_NAMED_BY}",
    "colou?r|mode|type|tipo|category|kind",  # these often only describe the line
)
LINE = _ranks(
    f"(?:bus|tram|metro|nombre|nom|id)?(?:{_LINE}|route){_NAMED_BY}",
    f"(?:bus|tram|service){_NAMED_BY}|label",
)
# A stop's id comes before its name, because two stops may have the same name.
STOP = [
    re.compile(f"(?:{_STOP})(?:id|code)|(?:id|codigo|code)(?:{_STOP})"),
    re.compile(f"(?:nombre|nom|nome)?(?:{_STOP})(?:n?name)?"),
]
STOPS = re.compile(f"(?:{_STOP})(?:s|es|n|list)|fermate|stazioni|paragens|itinerary|recorrido")
ORDER = re.compile(
    f"(?:{_STOP})?(?:order|orden|ordre|ordem|ordine|seq|sequence|secuencia|sequenza|position"
    f"|posicion|reihenfolge|folge|rang|rank|volgorde){_NAMED_BY}"
)
TRIP = re.compile("(?:direction|trip|branch|variant|sentido|sens|richtung)(?:id)?")
IDENTIFIER = re.compile("(?:edge|link|row)?(?:id|key|index|number)|no|nr|unnamed0|networkxkey")
WEIGHT = re.compile(
    "(?:edge)?(?:weight|peso|cost|coste|distance|dist|distancia|length|km|miles|minutes|duration"
    "|time|timestamp|timeset|capacity|count|w)"
)
_AXIS = re.compile(f"(?:{_STOP})?(?:lat(?:itude?)?|lon(?:g|gitude?)?|lng|x|y)")
DIRECTION = re.compile("(?:is)?directed|direction(?:id)?")


def bare(title: str) -> str:
    """Return a title in small letters, without accents, spaces or punctuation."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", title).lower())


def holders(role: Role, titles: Sequence[str]) -> list[int]:
    """Return the indices of the titles that fit a role. Only the best rank found counts."""
    for rank in role:
        if places := [place for place, title in enumerate(titles) if rank.fullmatch(bare(title))]:
            return places
    return []


def end_holders(titles: Sequence[str]) -> tuple[list[int], list[int]]:
    """Return the indices of the titles for one end of an edge, and of those for the other end.

    Titles such as V1 and V2 are not ends if there is also a V3.
    """
    known = set(map(bare, titles))
    sources = [at for at in holders(SOURCE, titles) if _third_of(titles[at]) not in known]
    return sources, holders(TARGET, titles)


def _third_of(title: str) -> str | None:
    return bare(title).replace("1", "3") if "1" in title else None


def names_ends(cells: Sequence[str]) -> bool:
    """Say whether a row has titles for both ends of an edge."""
    return all(end_holders(cells))


def names_stops(title: str) -> bool:
    """Say whether a title is that of a list of stops."""
    return bool(STOPS.fullmatch(bare(title)))


def is_known(title: str) -> bool:
    """Say whether a cell is a usual title of a column of any kind."""
    role = [*SOURCE, *TARGET, *LABEL, *LINE, *STOP, STOPS, ORDER, TRIP, IDENTIFIER, WEIGHT, _AXIS]
    return any(each.fullmatch(bare(title)) for each in role)


def has_default_titles(cells: Sequence[str]) -> bool:
    """Say whether a row is the header that pandas writes for columns that have no titles."""
    numbers = list(cells[1:] if cells[0] in ("", "index") else cells)
    return len(numbers) >= 3 and numbers == [str(at) for at in range(len(numbers))]


def names_columns(cells: Sequence[str]) -> bool:
    """Say whether a row has titles for at least two of source, target and label."""
    return sum(bool(holders(role, cells)) for role in (SOURCE, TARGET, LABEL)) >= 2
