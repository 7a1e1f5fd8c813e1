"""The rows that reports put among their data: totals, counts, comments and footers."""

import re

from app.formats.tables.cells.numbers import plain
from app.formats.tables.sheet import Cell

_WORDS = (
    r"(?:grand|sub)?[ -]?totals?|sum|count|average|avg|summe|(?:gesamt|zwischen|end)summe|gesamt|insgesamt"
    r"|(?:gesamt|teil)?ergebnis"
)
_CJK = "[合總总総小累][計计]|集計|總和|总和|[汇匯]總|汇总|平均"
_ITEMS = r"lots?|rows?|records?|items?|jobs?|losen?|zeilen|datensätze|批次?|筆|笔|条|件|ロット"
_COUNT = (
    rf"(?:共|全|計)? ?\d[\d,.]* ?(?:{_ITEMS})(?:\(s\))?(?: (?:selected|affected|returned|in total|total))?"
)
# A word with a hyphen or a digit joined to it, like TOTAL-01, is a name.
_LABEL = re.compile(
    rf"(?:{_WORDS})(?:[ :(\[].*)?|.+[ :](?:(?:sub)?totals?|summe|ergebnis)(?: ?\(.*)?"
    rf"|.*(?:{_CJK}).*|計|{_COUNT}"
    r"|page \d+(?: ?(?:of|/) ?\d+)?|seite \d+(?: von \d+)?|end of (?:report|list|file)"
    rf"|(?:number of |anzahl )?(?:{_ITEMS}) ?: ?\d*",
    re.DOTALL,
)
_BARE = re.compile(rf"{_WORDS}|{_CJK}")
_RULE = re.compile(r"[-=+ ]{3,}")
_FOOTER = re.compile(
    r"#|(?:printed|generated|exported|created|gedruckt|erstellt|stand|notes?)[ :]|列印|打印|出力日"
)


def is_summary(cells: list[Cell], key: int) -> bool:
    """`key` is the position of the ids. A label elsewhere counts only in a row that has no id of its own."""
    if isinstance(cells[0], str) and cells[0][:1] in "-=" and _RULE.fullmatch("".join(map(str, cells))):
        return True
    name = _label(cells[key]) if key < len(cells) else ""
    if name and _LABEL.fullmatch(name):
        return True
    if key < len(cells) and cells[key] != "" and len(cells) - cells.count("") > 1:
        return bool(key and _BARE.fullmatch(_label(cells[0])))
    filled = [cell for cell in cells if cell != ""]
    if len(filled) == 1 and isinstance(filled[0], str) and _FOOTER.match(filled[0].lower()):
        return True
    return (key >= len(cells) or cells[key] == "") and any(_LABEL.fullmatch(_label(cell)) for cell in filled)


def _label(cell: Cell) -> str:
    if not isinstance(cell, str):
        return ""
    text = plain(cell[:100]).lower().strip("*=-_:.()[]【】<> ")
    return text if text.isascii() else re.sub(r"(?<=[\u4e00-\u9fff]) +(?=[\u4e00-\u9fff])", "", text)
