"""Escapes text for the LaTeX tables of races and studies."""

_LATEX = str.maketrans(
    {character: "\\" + character for character in "&%$#_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "·": r"$\cdot$",
        "α": r"$\alpha$",
        "ℓ": r"$\ell$",
        "ρ": r"$\rho$",
        "–": "--",
        "\n": " ",
    }
)


def latex_text(text: str) -> str:
    """Return LaTeX that prints this text as it is."""
    return text.translate(_LATEX)
