"""A text file's bytes as text. A code page is not marked, so each is judged by what it would read."""

import codecs
import re
from collections.abc import Callable

from charset_normalizer import from_bytes

from app.formats.tables.headers.columns import LOTS
from app.formats.tables.headers.headings import folded
from app.formats.tables.sheet import Place, Report, bad_option, refusal
from app.formats.wording import quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows writes these supersets under the plain names.
_WINDOWS = {"big5": "cp950", "gb2312": "gbk", "shift_jis": "cp932", "euc_kr": "cp949"}
_FOREIGN = re.compile(r"[^\x00-\x7f]+")
_FOREIGN_CELL = re.compile(r"[^,;\t|\r\n]{0,20}[^\x00-\x7f][^,;\t|\r\n]{0,20}")
_WESTERN = re.compile("[\xc0-\xff\xa0\xa7\xae\xb0-\xb3\xb5\u0152\u0153\u2013-\u2026\u20ac\u2122]{1,2}")
_SAMPLE = 200


def _between(*ranges: tuple[int, int], least_trail: int = 0) -> Callable[[int], bool]:
    return lambda code: code & 0xFF >= least_trail and any(low <= code <= high for low, high in ranges)


# Each code page's punctuation, syllables and first level of characters, which make up nearly all real text.
_EVERYDAY = {
    "cp950": _between((0xA140, 0xC67E)),
    "gbk": _between((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9), least_trail=0xA1),
    "cp932": _between((0x8140, 0x8396), (0x889F, 0x9872)),
    "cp949": _between((0xA1A1, 0xA3FE), (0xB0A1, 0xC8FE), least_trail=0xA1),
}


def decode_text(raw: bytes, named: str | None, report: Report) -> str:
    marked = next((encoding for mark, encoding in _MARKS if raw.startswith(mark)), None)
    if encoding := marked or named or _wide(raw):
        text = _strictly(
            raw, _WINDOWS.get(codecs.lookup(encoding).name, encoding), bool(named and not marked)
        )
    else:
        text = _reading(raw, "utf-8") or _from_code_page(raw, report)
    if re.search("[\0\ud800-\udfff]", text):
        raise refusal("invalid_file", "The file is neither text nor a workbook. Save it as CSV or XLSX.")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _wide(raw: bytes) -> str | None:
    head = raw[:400]
    if head.count(0) * 10 <= len(head):
        return None
    return "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"


def _strictly(raw: bytes, encoding: str, by_option: bool) -> str:
    try:
        return raw.decode(encoding)
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        line = raw.count(b"\n", 0, start) + 1
        text = f"Line {line} is not {encoding.removesuffix('-sig')} text."
        if by_option:
            raise bad_option("encoding", f"{text} Give another `encoding`.", "invalid_text") from None
        raise refusal("invalid_text", f"{text} Save the file again as CSV UTF-8, or as XLSX.") from None


def _reading(raw: bytes, encoding: str) -> str | None:
    try:
        return raw.decode(encoding)
    except UnicodeDecodeError:
        return None


def _from_code_page(raw: bytes, report: Report) -> str:
    if not raw or 0 in raw:
        return raw.decode("latin-1")
    lenient = "".join(_FOREIGN.findall(raw.decode("utf-8", "replace")))
    if lenient.count("\ufffd") * 4 <= len(lenient):  # UTF-8 with a few stray bytes, not a code page
        return _strictly(raw, "utf-8", by_option=False)
    readings = {name: text for name in (*_EVERYDAY, "cp1252") if (text := _reading(raw, name))}
    likely = [name for name, text in readings.items() if _names_a_column(text)]
    likely = likely or _plausible(readings)
    if not likely and (best := from_bytes(raw).best()) is not None:
        likely, readings = [best.encoding], {best.encoding: str(best)}
    if not likely:
        raise bad_option(
            "encoding", "The file is not UTF-8. Name its code page in `encoding`.", "invalid_text"
        )
    place, sample = _first_foreign(readings[likely[0]])
    if len(likely) > 1:
        choices = " or ".join(f"{_first_foreign(readings[name])[1]} in {name}" for name in likely)
        raise refusal("ambiguous_encoding", f"This may be {choices}. Set `encoding` to the right one.", place)
    text = f"The file is not UTF-8, and was read as {likely[0]}: {place} has {sample}."
    report.assume("encoding", f"{text} If that is wrong, set `encoding`.")
    return readings[likely[0]]


def _names_a_column(text: str) -> bool:
    return any(
        folded(cell) in LOTS.by_name and len(folded(cell)) > 1 and not folded(cell).isascii()
        for cell in _FOREIGN_CELL.findall(text[:2000])
    )


def _plausible(readings: dict[str, str]) -> list[str]:
    """A Western accent and the letter after it can pass for one Asian character, but seldom for two."""
    runs = {name: _FOREIGN.findall(text)[:_SAMPLE] for name, text in readings.items()}
    shares = {}
    for name, is_everyday in _EVERYDAY.items():
        codes = [int.from_bytes(char.encode(name, "replace")) for char in "".join(runs.get(name, ()))]
        shares[name] = sum(map(is_everyday, codes)) / len(codes) if codes else 0
    best = max(shares.values())
    asian = [name for name, share in shares.items() if best >= 0.8 and share >= best - 0.25]
    if "cp1252" in runs and all(map(_WESTERN.fullmatch, runs["cp1252"])):
        words = [name for name in asian if any(len(run) > 1 for run in runs[name])]
        alone = not re.search(r"[A-Za-z\d][^\x00-\x7f]|[^\x00-\x7f][A-Za-z\d]", readings["cp1252"])
        return ["cp1252", *(asian if alone else words)]
    return asian


def _first_foreign(text: str) -> tuple[Place, str]:
    first = _FOREIGN.search(text)
    start = first.start() if first else 0
    found = _FOREIGN_CELL.search(text, max(0, start - 20))
    return Place(row=text.count("\n", 0, start) + 1), quote(found[0] if found else "")
