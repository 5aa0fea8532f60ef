"""Recognises the titles that say what a column or an edge attribute holds."""

import re
import unicodedata
from collections.abc import Sequence

_NUMBERED_END = "(?:node|vertex|nodo|vertice|end|city|stop|station|v|n)"


def _ranks(*names: str) -> list[re.Pattern[str]]:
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
    "etiqueta|colou?r|airline|aerolinea|operator|operador|carrier|company|compania"
    "|provider|line|linea|mode|type|tipo|category",
    "layer|capa|relation(?:ship)?(?:type)?|rel|relacion|predicate|pred|interaction|kind|route",
)
IDENTIFIER = re.compile("(?:edge|link|row)?(?:id|key|index|number)|no|nr|unnamed0|networkxkey")
WEIGHT = re.compile(
    "(?:edge)?(?:weight|peso|cost|coste|distance|dist|distancia|length|km|miles|minutes|duration"
    "|time|timestamp|timeset|capacity|count|w)"
)
DIRECTION = re.compile("(?:is)?directed|direction(?:id)?")


def bare(title: str) -> str:
    """Return a title in small letters, without accents, spaces or punctuation."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", title).lower())


def holders(role: list[re.Pattern[str]], titles: Sequence[str]) -> list[int]:
    """Return the indices of the titles that fit a role. Only the best rank found counts."""
    for rank in role:
        if places := [place for place, title in enumerate(titles) if rank.fullmatch(bare(title))]:
            return places
    return []


def names_columns(cells: Sequence[str]) -> bool:
    """Say whether a row has titles for at least two of source, target and label."""
    return sum(bool(holders(role, cells)) for role in (SOURCE, TARGET, LABEL)) >= 2
