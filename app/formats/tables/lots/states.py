"""Which lots of a list are to be planned: not those on hold, nor those that have left."""

import re

from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.cells.words import flag_in, is_blank
from app.formats.tables.headers.headings import folded
from app.formats.tables.headers.table import Table
from app.formats.wording import named, quote

Lots = list[tuple[int, Record]]

_HELD = re.compile(r"hold|held|blocked|gesperrt|sperre|保留|扣留|暫停|暂停|凍結|冻结|ホールド")
_FREE = re.compile(r"^(?:no|not|non|un|off|future|nicht|未|非)|release|entsperrt|解除")
_CLEAR = re.compile(r"released?|active|ok|normal|frei|entsperrt|解除|正常")
_GONE = re.compile(
    r"(?:shipped|scrap|cancel|terminated|closed|versandt|verschrottet|storniert|已?出[貨货]|出荷済|[報报][廢废]|廃棄).*"
)
_DONE = re.compile(r"finished|completed?|done|fertig|abgeschlossen|erledigt|已?完[成工]|完了")
_RUNNING = re.compile(
    r"run|running|inprocess|inprogress|processing|testing|läuft|inarbeit|(?:加工|測試|测试|処理|作業)中"
)
_FATES = {
    "lots_held": "on hold and left out of the plan",
    "lots_gone": "finished or gone, and left out of the plan",
    "lots_running": "running, but planned like a waiting lot. On a live floor, report its start",
    "step_done": "read as waiting for its step. If that step is done, name the next",
}


def part_by_state(table: Table, lots: Lots, reading: Reading) -> tuple[Lots, Lots]:
    """Those to plan, and those on hold."""
    if not (table.column("hold") or table.column("status")):
        return lots, []
    planned: Lots = []
    held: Lots = []
    found: dict[tuple[str, str], list[tuple[int, str, str]]] = {}
    for row, lot in lots:
        said = {"hold": lot.pop("hold", ""), "status": lot.pop("status", "")}
        field, code = _state(said["hold"], folded(said["status"]), "current_step" in lot)
        if code:
            found.setdefault((field, code), []).append((row, lot["id"], said[field]))
        if code != "lots_gone":
            (held if code == "lots_held" else planned).append((row, lot))
    for (field, code), cases in found.items():
        row, _, word = cases[0]
        names = named("lot", (name for _, name, _ in cases))
        text = f"By {quote(word)}, {names} {'is' if len(cases) == 1 else 'are'} {_FATES[code]}."
        reading.report.warn(table.place(row, field), code, text)
    return planned, held


def _state(hold: str, status: str, has_step: bool) -> tuple[str, str | None]:
    if _GONE.fullmatch(status) or (_DONE.fullmatch(status) and not has_step):
        return "status", "lots_gone"
    if _holds(hold):
        return "hold", "lots_held"
    if _HELD.search(status) and not _FREE.search(status):
        return "status", "lots_held"
    if _DONE.fullmatch(status):
        return "status", "step_done"
    return "status", "lots_running" if _RUNNING.fullmatch(status) else None


def _holds(cell: str) -> bool:
    """Whatever else stands in a column of holds is a hold's code or reason, such as "No probe card"."""
    if is_blank(cell) or (flag := flag_in(cell)) is False:
        return False
    word = folded(cell)
    return flag or not (_FREE.search(word) if _HELD.search(word) else _CLEAR.fullmatch(word))
