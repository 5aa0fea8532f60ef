import re
from zipfile import ZipFile

from playwright.sync_api import expect

from klsf_core import exercise
from klsf_core.cli import main
from tests.browser.actions import downloaded, enter, press, segment, upload


def test_an_exercise_is_marked_on_a_phone_with_its_graph_in_sight(visit):
    page = visit("Learn?view=practise&exercise-seed=2")
    page.set_viewport_size({"width": 375, "height": 667})
    (right,) = exercise(2).questions[0].answers
    enter(page, "Comp", 12)
    expect(page.locator(".klsf-wrong").first).to_contain_text(f"but it is {right['Comp']}")
    numbers = page.locator('.klsf-exercise text[font-size="17"]')
    expect(numbers).to_have_count(12)
    assert len(set(numbers.all_text_contents())) == int(right["Comp"])
    page.get_by_role("button", name="Another one").first.scroll_into_view_if_needed()
    expect(page.locator(".klsf-exercise svg")).to_be_in_viewport(ratio=0.9)
    press(page, "Next")
    expect(page.get_by_text("Question 2 of 4")).to_be_visible()


def test_the_app_writes_the_commands_files_and_each_student_gets_one_page(
    visit, open_tab, tmp_path
):
    listed = f"id,name\n1,{'Very Long ' * 40}\n2,<i>B</i>\n3,C\n".encode()
    (tmp_path / "list.csv").write_bytes(listed)
    main(["exercises", "--students", str(tmp_path / "list.csv"), "--key", "w", "-o", str(tmp_path)])

    page = visit("Learn?view=practise")
    segment(page, "Set for a class")
    expect(page.get_by_text("the ids 1 to 30")).to_be_visible()
    enter(page, "Secret key", "w")
    upload(page, "list.csv", listed)
    press(page, "Make 3 exercises")
    with ZipFile(downloaded(page, "Download the four files", tmp_path)) as files:
        assert len(files.namelist()) == 4
        assert all(files.read(name) == (tmp_path / name).read_bytes() for name in files.namelist())
    enter(page, "Secret key", "other")
    expect(page.get_by_text("Download the four files")).to_have_count(0)

    for name, pages in (("sheets.html", 3), ("answers.html", 4)):
        paper = open_tab((tmp_path / name).as_uri())
        expect(paper.get_by_text("<i>B</i>")).to_be_visible()
        for size in ("A4", "Letter"):
            assert len(re.findall(rb"/Type /Page\b", paper.pdf(format=size))) == pages
