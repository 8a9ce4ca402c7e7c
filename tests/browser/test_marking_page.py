"""Marking a small class by keyboard, and the guards of the page's own server."""

import base64
import csv
import http.client
import json
import zipfile
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from dredgecourse.cli import main
from dredgecourse.grading._marking_page.server import running

STORED = Path(__file__).parents[1] / "dredgecourse/grading/stored/case-7-1.format-1.json"
SCRIPT = "<script>document.title = 'ran'</script>"
PICTURE = f'<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30">{SCRIPT}</svg>'
ANSWERS = {
    "4567890": r"**Above**: $\frac{p_1}{\rho g}$ ![](attachment:a.svg)",
    "": f"Mine {SCRIPT} <img src=x onerror=alert(1)> ![](missing.png) [a](javascript:alert(1))",
}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("marking")
    with zipfile.ZipFile(folder / "class.zip", "w") as archive:
        for number, (student, answer) in enumerate(ANSWERS.items(), start=1):
            notebook = json.loads(STORED.read_bytes())
            notebook["cells"][1]["source"] = f"STUDENT_ID = {student!r}"
            picture = {"image/svg+xml": base64.b64encode(PICTURE.encode()).decode()}
            notebook["cells"][19] |= {"source": answer, "attachments": {"a.svg": picture}}
            name = f"Student <i>{number}_{number}_assignsubmission_file/work.ipynb"
            archive.writestr(name, json.dumps(notebook))
            if student:
                archive.writestr(name.replace("work.ipynb", "<i>sketch.pdf"), "%PDF sketch")
    words = ["grade", folder / "class.zip", "--out", folder / "out", "--no-decimal-comma"]
    assert main(list(map(str, words))) == 0
    return folder / "out"


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_mark_override_and_settle(course, open_page):
    expect.set_options(timeout=30_000)
    with running(course) as address:
        page = open_page(address)
        page.click("text=Will it")
        keys, (first, second) = page.keyboard, (page.locator(".card").nth(n) for n in (0, 1))
        expect(first.locator("strong")).to_have_text("Above")
        top, bottom = (first.locator("mfrac > *").nth(n).bounding_box() for n in (0, 1))
        assert top["y"] + top["height"] <= bottom["y"]
        expect(first.locator("img")).to_have_js_property("naturalWidth", 40)
        expect(second).to_contain_text(SCRIPT)
        assert page.locator("main script, main i, .answer a, [onerror]").count() == 0
        link = first.get_by_role("link", name="sketch.pdf").get_attribute("href")
        assert page.request.get(address + link).body() == b"%PDF sketch"

        keys.type("3\n")  # More than the question has.
        expect(first.get_by_label("Mark")).to_be_focused()
        keys.press("Backspace")
        keys.type("1,5")
        keys.press("Tab")
        keys.type("Say <why>.\n")
        expect(page.locator("#comments")).to_have_text("Say <why>. (1,5)")
        keys.press("Alt+1")
        keys.press("Enter")
        expect(page.locator("#progress")).to_have_text("2 of 2 marked.")
        for mark in ("1", "0,5", "1,5"):  # The page may change what it has saved itself.
            first.get_by_label("Mark").fill(mark)
            with page.expect_response("**/mark") as reply:
                keys.press("Enter")
            assert reply.value.ok

        page.goto(address + second.get_by_text("Notebook").get_attribute("href"))
        expect(page.locator(".cell").nth(2)).to_contain_text("exercise = sheet(")
        page.get_by_label("Points for the total").fill("4")
        page.get_by_label("Reason for the total").fill("Late.")
        with page.expect_navigation():
            keys.press("Enter")
        page.get_by_label("Credit to").fill("s1002")
        page.click("button:text('Accept')")
        expect(page.get_by_text("Status: settled")).to_be_visible()
        assert page.title() == "s1002: case-7-1"
        page.click("nav >> text=Upload")
        expect(page.get_by_text("Grades: 2.")).to_be_visible()

    marks = [(row["mark"], row["comment"]) for row in rows(course / "marks.csv")]
    assert marks == [("1.5", "Say <why>.")] * 2
    totals = {row["student"]: row["total"] for row in rows(course / "gradebook.csv")}
    assert totals == {"4567890": "8.5", "s1002": "4"}
    assert [row["Grade"] for row in rows(course / "upload/case-7-1-moodle-grades.csv")] == [
        "8.5",
        "4",
    ]


def test_only_its_own_address_opens_it(course):
    with running(course) as address:
        url = urlsplit(address)

        def status(path, body=None, **headers):
            connection = http.client.HTTPConnection(url.netloc)
            try:
                connection.request("POST" if body else "GET", path, body, headers)
                return connection.getresponse().status
            finally:
                connection.close()

        assert (url.hostname, status(url.path)) == ("127.0.0.1", 200)
        assert [status("/"), status("/guess/"), status("/guess/mark", "{}")] == [403] * 3
        assert status(url.path, Host="elsewhere.invalid") == 403
        assert status(f"{url.path}file?copy=../course.sqlite&name=x") == 404
        assert status(f"{url.path}upload-file?name=../marks.csv") == 404
        assert status(f"{url.path}mark", "no JSON") == 400
