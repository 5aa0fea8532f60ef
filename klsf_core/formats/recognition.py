"""Recognises a file's format from its content.

If klsf does not read that format, the error names it and says how to convert it.
"""

import re
from typing import Literal

from klsf_core.errors import InputError, quoted
from klsf_core.formats.text import Text

Kind = Literal["json", "graphml", "gexf", "gml", "edgelist", "rows"]

_BY_GEPHI = "Open it in Gephi and export it as GEXF, or save its edges as rows of u, v and label."
_BINARY = {
    rb"%PDF": "This is a PDF, not a graph.",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|BM.{4}\x00{4}|RIFF.{4}WEBP"
    rb"|\x00.{3}ftyp(hei|avif|mif)": "This is a picture. klsf needs a table or a graph file.",
    rb"\x00.{3}ftyp|RIFF.{4}(WAVE|AVI )|OggS\x00|ID3[\x02-\x04]": "This is sound or video.",
    rb"SQLite format 3|PAR1[\x00-\x1f]|ARROW1\x00|\x93NUMPY|\x80[\x04\x05]\x95": (
        "This is a database or a program's own data file. Save its table of edges as CSV."
    ),
    rb"\x28\xb5\x2f\xfd": "This file is compressed with Zstandard. Unpack it.",
    rb"7z\xbc\xaf|Rar!\x1a|.{257}ustar[ \x00]": "This is a tar, 7z or rar archive. Unpack it.",
}
# Formats that klsf does not read. Each pattern is matched just after the opening comments.
_FOREIGN = {
    r"\*(vertices[ \t]+\d|network\b|(arcs|edges)(list)?[ \t]*($|:))": ("Pajek", _BY_GEPHI),
    r"(c([ \t].*)?\n\s*)*p[ \t]+[a-z]{2,}[ \t]+\d+[ \t]+\d+[ \t]*\n\s*[aecnv][ \t]": (
        "DIMACS",
        "Keep only its edge lines, without their first letter: u, v and label.",
    ),
    r'(strict\s+)?(di)?graph(\s+[\w.]+|\s*"[^"]*")?\s*\{': (
        "Graphviz",
        "Convert it to GML with Graphviz's gv2gml.",
    ),
    r"nodedef>": ("GDF", _BY_GEPHI),
    r"dl[\s,]+n\s*=": ("UCINET DL", _BY_GEPHI),
    r"\(tlp\s": ("Tulip", _BY_GEPHI),
    r"LEDA\.GRAPH": ("LEDA", "Read it with networkx, and write it as GraphML."),
    r"@prefix\s": ("Turtle", "Save its triples as rows of subject, predicate and object."),
}
_MULTINET = re.compile(r"^#(ACTORS|LAYERS|VERTICES|NODES|[A-Z]+ ATTRIBUTES)[ \t]*$", re.MULTILINE)
_OPENING_COMMENTS = re.compile(r"(\s+|/\*.*?\*/|(#|%|//)[^\n]*)*+", re.DOTALL)
_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<![A-Z][^>]*>)*+<(?:\w+:)?([\w.-]+)[\s>]",
    re.DOTALL | re.IGNORECASE,
)
_START = 200_000


def refuse_binary(data: bytes) -> None:
    """Raise InputError if the data is a known binary format that klsf does not read."""
    for signature, refusal in _BINARY.items():
        if re.match(signature, data, re.DOTALL):
            raise InputError(refusal)


def without_opening_comments(text: str) -> str:
    """Replace the comments at the start with blank lines, so that line numbers stay the same."""
    comments = _OPENING_COMMENTS.match(text)
    assert comments
    return "\n" * comments[0].count("\n") + text[comments.end() :]


def kind_of(text: Text) -> Kind:
    """Return the kind of a text file.

    "rows" means a table, a label matrix or an `n m ℓ k` edge list.
    """
    whole_start = text.read(_START).lstrip()
    start = without_opening_comments(whole_start).lstrip()
    if re.match(r'\{\s*("|\}|$)|\[\s*[\[{]', start):
        return "json"
    if re.match(r'```\w*\s+\{\s*"', start):
        raise InputError("This JSON is inside a Markdown fence. Remove the two lines with ```.")
    if re.match(r"<(\?xml|!|graphml|gexf|html[\s>])", start):
        root = match[1] if (match := _ROOT.match(start)) else "graphml"
        if root not in ("graphml", "gexf"):
            raise InputError(f"This XML is a {quoted(root)} document, not GraphML or GEXF.")
        return "graphml" if root == "graphml" else "gexf"
    _refuse_foreign(text, whole_start, start)
    if re.search(r'^(Creator\s+"[^"]*")?[ \t]*graph\s*\[', start[:8192], re.MULTILINE):
        return "gml"
    return "edgelist" if re.match(r"[^{\n]+[ \t,;]\{('.*)?\}[ \t]*(\n|$)", start) else "rows"


def _refuse_foreign(text: Text, whole_start: str, start: str) -> None:
    flags = re.IGNORECASE | re.MULTILINE
    found = [each for mark, each in _FOREIGN.items() if re.match(mark, start, flags)]
    if whole_start.startswith("%%MatrixMarket"):
        found.append(
            ("Matrix Market", "Remove its header and size lines, to leave u, v and label.")
        )
    if (
        re.match("#|--", whole_start)
        and _MULTINET.search(whole := text.read())
        and "#EDGES" in whole
    ):
        found.append(("multinet", "Keep only the rows under #EDGES: u, v and layer."))
    if found:
        name, advice = found[0]
        raise InputError(f"This is a {name} file, which klsf does not read. {advice}")
