import pytest

from klsf_core import InputError
from klsf_core.formats.class_list import Student, read_class_list
from klsf_core.formats.tables.workbook import write_rows
from tests.support import naming

WITH_IDS = [("101", "Ñ Uno"), ("205", "Bo Dos Más"), ("33", "Cy Tres")]
NAMES = [("", name) for _, name in WITH_IDS]


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("id,name\n101,Ñ Uno\n205,Bo Dos Más\n33,Cy Tres", WITH_IDS),
        ("101;Ñ Uno\n205;Bo Dos Más\n33;Cy Tres\n", WITH_IDS),
        ("Ñ Uno\t101\nBo Dos Más\t205\nCy Tres\t33\n", WITH_IDS),
        ("Kennung,Person\n101,Ñ Uno\n205,Bo Dos Más\n33,Cy Tres\n", WITH_IDS),
        ("1,Ñ Uno,101\n2,Bo Dos Más,205\n3,Cy Tres,33\n", WITH_IDS),
        (
            "First name,Last name,ID number,Email address\n"
            "Ñ,Uno,101,a@x\nBo,Dos Más,205,b@x\nCy,Tres,33,c@x\n",
            WITH_IDS,
        ),
        (
            "Grupo 2\n\nNº;Apellidos;Nombre;DNI;Nota\n1;Uno;Ñ;101;7,5\n2;Dos Más;Bo;205;\n;;;;\n"
            "3;Tres;Cy;33;9\n",
            WITH_IDS,
        ),
        (
            "Student,ID,SIS Login ID,Section\n    Points Possible,,,\n"
            "Ñ Uno,101,u1,A\nBo Dos Más,205,u2,A\nCy Tres,33,u3,A\n",
            WITH_IDS,
        ),
        (
            "Nombre,Apellido(s),Número de ID,Dirección de correo\nÑ,Uno,,a@x\nBo,Dos,,b@x\n",
            [("a@x", "Ñ Uno"), ("b@x", "Bo Dos")],
        ),
        ("Ñ Uno\nBo Dos Más\nCy Tres\n", NAMES),
        ("Students\nÑ Uno\nBo Dos Más\nCy Tres\n", NAMES),
        ("No.,Name,Mark\n1,Ñ Uno,7\n2,Bo Dos Más,8\n3,Cy Tres,5\n", NAMES),
        ("1,Ñ Uno\n2,Bo Dos Más\n3,Cy Tres\n", NAMES),
        ("Ñ Uno\nBo Dos, Más\nCy Tres\n---\n", NAMES),
        ("007\n008\n", [("007", ""), ("008", "")]),
        ("id,name\n1,NA\n2,=1+1\n3,None\n", [("1", "NA"), ("2", "=1+1"), ("3", "None")]),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_list_is_read_as_people_save_it(text, students, encoding):
    assert list(read_class_list(text.encode(encoding)).students) == students


def test_a_first_row_that_may_be_a_student_is_not_skipped_in_silence():
    assert "above line 2" in read_class_list(b"A Uno,\nB Dos,205\nC Tres,33\n").reading


def test_a_workbook_is_read():
    rows = [("Student number", "Name"), *((int(id), name) for id, name in WITH_IDS)]
    assert list(read_class_list(write_rows(rows)).students) == WITH_IDS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,name\n7,A\n8,B\n\n007,C\n", naming(5, "repeats", "'007'", 2)),
        ("email,name\na@x,A\nA@X,B\n", naming(3, "repeats", "'A@X'", 2)),
        ("A Uno\nB Dos\na  uno\n", naming(3, "repeats", "'a uno'", 1)),
        ("id,name,email\n7,A,a@x\n,B,b@x\n", naming(3, "lacks", "'id'")),
        (",A Uno\n205,B Dos\n33,C Tres\n", "Line 1 lacks the id"),
        ("id,name\n", "no students"),
        ("", "empty"),
        ("id\n" + "\n".join(map(str, range(1001))), "more than 1,000"),
    ],
)
def test_a_bad_list_is_refused_with_its_line(text, cause):
    with pytest.raises(InputError, match=cause):
        read_class_list(text.encode())


def test_saving_a_list_again_keeps_each_students_identity():
    assert Student("00123", "A").identity == Student("123.0", "Another spelling").identity
    assert Student("", "Uno,  Ñ").identity == Student("", "uno N\u0303").identity
    assert Student("12", "").identity != Student("120", "").identity
