"""What came with a notebook and could hold a written answer, as Markdown for the marker."""

import html
import re
from collections.abc import Iterator, Mapping

from ._handins import Handin, is_export
from ._pictures import fenced
from ._text import clean, decode

_LONGEST = 5000
_PICTURE = re.compile(r"(?i)\.(png|jpe?g|gif|webp|bmp|svg)$")
_DOCUMENT = re.compile(r"(?i)\.(pdf|docx?|odt|rtf|pages|pptx?|txt|md|html?|heic|tiff?)$")
_TEXT = re.compile(r"(?i)\.(txt|md)$|^onlinetext\.html$")
_NO_ANSWER = re.compile(r"(?i)^receipt\.txt$|(^|/)\.[^/]*$|\.(pyc?|sheet\.json)$")
BESIDE = "*Handed in beside the notebook:*"


def _text(name: str, content: bytes) -> str:
    text = decode(content).replace("\r\n", "\n")
    if name.endswith(".html"):  # What was typed into Moodle
        text = re.sub(r"(?i)<img\b[^<>]*>", "[a picture]", text)
        text = re.sub(r"(?i)</(p|div|li|tr)>|<br\b[^<>]*>", "\n", text)
        text = html.unescape(re.sub(r"<[^<>]*>", "", text))
    return clean(text.strip(), _LONGEST)


def handed_in(handin: Handin, copies: Mapping[str, str]) -> Iterator[tuple[str, bool]]:
    """Yield each thing, and whether it is likely enough to show beside an answer that was typed.

    A PDF with the notebook's name is mostly its export, but may be a scan: it is unlikely.
    """
    if handin.message:
        yield f"*Typed when handing in:*\n\n{clean(handin.message, _LONGEST)}", True
    for name, item in handin.beside.items():
        is_copy = is_export(name, handin.file.name)
        if _NO_ANSWER.search(name) or (is_copy and name.casefold().endswith((".html", ".htm"))):
            continue
        likely = bool(_DOCUMENT.search(name)) and not is_copy
        if _PICTURE.search(name) and copies[name]:
            yield f"{BESIDE}\n\n![](picture:{copies[name]})", True
        elif _TEXT.search(name) and copies[name] and item.path:
            if text := _text(name, item.path.read_bytes()):
                yield f"{BESIDE} `{name}`\n\n{fenced(text)}", likely
        else:  # With another content under the same name, the answer is marked anew.
            yield f"{BESIDE} `{name}`, version {copies[name][:6] or 'unknown'}", likely
