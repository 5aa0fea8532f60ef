"""The LaTeX tables. The widths in points were measured with pdflatex, in an article of 10 pt."""

import re
import sys

import pytest

from klsf_core.comparison.latex import Column, columns_of, latex_table
from klsf_core.comparison.latex_text import latex_text, text_width
from klsf_core.studies.hand_ins.class_table import Row
from klsf_core.studies.hand_ins.export import class_latex

EM, TEXT_WIDTH = 8.5, 345  # in points


def tabulars(latex):
    return re.findall(r"\\begin\{tabular\}.*?\\end\{tabular\}", latex, re.DOTALL)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("q ≤ β·ℓ", r"q $\leq$ $\beta$$\cdot$$\ell$"),
        ("αΩάΑ", r"$\alpha$$\Omega$$\alpha$A"),
        ("&%$#_{}", r"\&\%\$\#\_\{\}"),
        ("\\x~^", r"\textbackslash{}x\textasciitilde{}\textasciicircum{}"),
        ("José Jose\u0301", r"Jos\'{e} Jos\'{e}"),
        ("Łíßễą", r"\L{}\'{\i}\ss{}\^{e}a"),
        ("王小明 Иван 🚀", "WangXiaoMing Ivan :rocket:"),
        ("５０％", r"50\%"),
        ("a--b–c", "a-{}-b--c"),
        ("a\n\n\tb\x00\u200d\ue000", "a b?"),
    ],
)
def test_text_is_written_with_what_plain_latex_has(text, latex):
    assert latex_text(text) == latex


@pytest.mark.slow
def test_every_character_becomes_printable_ascii():
    latex = "".join(latex_text(chr(code)) for code in range(sys.maxunicode + 1))
    assert set(latex) <= set(map(chr, range(32, 127)))


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("1,234.50", 30.2),
        ("GRASP (one step)", 70.0),
        ("q_max = 4/3·|C|", 61.6),
        ("WWW mmm", 50.3),
        ("β ≤ José", 33.2),
    ],
)
def test_an_estimated_width_is_a_little_above_the_real_one(text, points):
    assert points <= text_width(text) * EM <= 1.3 * points


def test_a_row_never_starts_with_a_bracket_or_a_star():
    latex = class_latex([Row(name, 2, (None, None), 0, "") for name in ("[a]", "*b", " [c]")])
    assert re.findall(r"^(\S+) & 2\.00", latex, re.MULTILINE) == ["{}[a]", "{}*b", "{}[c]"]


def test_a_table_that_fits_is_not_wrapped():
    columns = [Column("Name", ["a", "Total"], is_text=True), Column("k", ["1", "2"], bold=[0])]
    assert latex_table(columns, repeated=1, has_total=True).splitlines()[1:] == [
        r"\begin{tabular}{@{}lr@{}}",
        r"\hline",
        r"Name & $k$ \\",
        r"\hline",
        r"a & \textbf{1} \\",
        r"\hline",
        r"Total & 2 \\",
        r"\hline",
        r"\end{tabular}}",
    ]


def test_long_texts_share_the_page_and_a_long_word_can_break():
    rows = [["W" * 60, "many words " * 20]]
    latex = latex_table(columns_of(["Name", "Note"], rows, text=[0, 1]), repeated=1)
    first, second = map(float, re.findall(r"\\parbox\[t\]\{([\d.]+)em\}", latex))
    assert 0.9 * TEXT_WIDTH < (first + second + 0.6) * EM < TEXT_WIDTH
    parts = re.findall("W+", latex)
    assert r"\-".join(parts) in latex
    assert "".join(parts) == "W" * 60
    assert text_width(f"{parts[0]}-") <= first


def test_a_text_too_long_for_a_page_keeps_its_ends():
    latex = latex_text(f"start{'x' * 5000}end")
    assert re.fullmatch(r"startx{150,200}\\dots\{\}x{150,200}end", latex)


def test_a_wide_table_is_split_between_groups_and_repeats_the_first_column():
    columns = [Column("Set", ["first"])]
    for number in range(12):
        columns += [Column(title, ["123.45"], group=f"G{number}") for title in ("Comp", "ms")]
    parts = tabulars(latex_table(columns, repeated=1))
    groups = [re.findall(r"\\multicolumn\{2\}\S*\{G(\d+)\}", part) for part in parts]
    assert groups == [list("01234"), list("56789"), ["10", "11"]]
    for part, own in zip(parts, groups, strict=True):
        assert "\nfirst" + " & 123.45" * 2 * len(own) + r" \\" in part


def test_wrapped_rows_fill_a_page_sooner():
    def row_counts(note):
        columns = columns_of(["Name", "Note"], [["row", note]] * 50, text=[0, 1])
        return [part.count("\nrow &") for part in tabulars(latex_table(columns, repeated=1))]

    assert row_counts("short") == [41, 9]
    assert row_counts("two lines " * 12) == [20, 20, 10]
