from playwright.sync_api import expect

from benchmarks.browser import choose, fact


def status(page):
    return page.locator(".klsf-facts")


def instance_name(page):
    return page.locator(".klsf-line")


def press(page, name):
    page.get_by_role("button", name=name).locator("visible=true").first.click()


# Until a rerun ends, Streamlit keeps a replaced widget after its successor; hence `first`.
def pick(page, label, option):
    choose(page, label, option).click()


def upload(page, name, data, place=0):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    page.locator("input[type=file]").nth(place).set_input_files(file)


def enter(page, label, value):
    field = page.get_by_label(label, exact=True).first
    field.fill(str(value))
    field.press("Enter")


def downloaded(page, name, folder):
    with page.expect_download() as download:
        press(page, name)
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return path


def expect_progress(page):
    iterations = fact(page, "iterations")
    expect(iterations).not_to_have_text(iterations.inner_text())


def segment(page, name):
    page.get_by_test_id("stButtonGroup").get_by_text(name, exact=True).click()
