"""What each sheet of a workbook is for, by its name."""

import re
from dataclasses import dataclass

from app.formats.tables.files.workbook import Workbook
from app.formats.tables.headers.columns import LOTS
from app.formats.tables.headers.headings import folded
from app.formats.tables.headers.table_search import header_of
from app.formats.tables.options import TableOptions
from app.formats.tables.sheet import Place, Report, bad_option
from app.formats.wording import quote, suggest

_NAMES = {
    "lots": "lot lotlist jobs job wip 批次 lose losliste ロット ロット一覧",
    "testers": "tester machines machine equipment 機台 机台 maschinen テスター 装置",
    "routes": "route routing routings products 途程 arbeitspläne 工順",
    "tools": "tool tooling 治具 werkzeuge",
    "families": "family familien",
    "downtime": "downtimes stillstände",
    "maintenance": "",
    "calendars": "calendar workinghours",
    "holidays": "holiday closeddays",
    "crews": "crew technicians",
    "transfers": "transfer transfertimes",
    "setup rules": "setuprule rules",
    "settings": "setting 設定 设置 einstellungen",
    "help": "readme notes instructions",
}
_ROLES = {folded(name): role for role, names in _NAMES.items() for name in (role, *names.split())}
_SETUPS = re.compile(
    r"(?:setups?|changeovers?)(?:[\s_]?(?:matrix|times?))?(?:[\s_(-]+(?:on\s+)?(.+?)\)?)?", re.IGNORECASE
)


@dataclass(frozen=True, slots=True)
class Roles:
    sheets: dict[str, str]  # by role
    setups: dict[str, str | None]  # by sheet: the machine or group that it is for


def find_roles(book: Workbook, options: TableOptions, report: Report) -> Roles:
    roles = Roles({}, {})
    if options.sheet is not None:
        chosen = [name for name in book.names if name.strip().casefold() == options.sheet.strip().casefold()]
        if not chosen:
            text = f"There is no sheet {quote(options.sheet)}. {suggest(options.sheet, book.names)}"
            raise bad_option("sheet", text, "unknown_reference")
        roles.sheets["lots"] = chosen[0]
    others = []
    for name in book.names:
        role = _ROLES.get(folded(name))
        if name in roles.sheets.values() or role == "help":
            continue
        if role is None and (found := _SETUPS.fullmatch(name.strip())):
            roles.setups[name] = found[1]
        elif role is None or (role == "lots" and options.sheet is not None):
            others.append(name)
        elif (first := roles.sheets.setdefault(role, name)) != name:
            text = f"The sheet {quote(first)} also lists the {role}. Merge them, or rename one."
            report.fault(Place(name), "duplicate_table", text)
    others = [
        name
        for name in others
        if "lots" in roles.sheets or any(set(row) - {""} for row in book.sheet(name).rows)
    ]
    if "lots" not in roles.sheets and (lots := _lot_sheet(book, others, options, alone=not roles.sheets)):
        roles.sheets["lots"] = lots
        others.remove(lots)
    for name in others:
        report.warn(
            Place(name), "sheet_ignored", "The sheet was not read. If it lists the lots, set `sheet`."
        )
    return roles


def _lot_sheet(book: Workbook, names: list[str], options: TableOptions, alone: bool) -> str | None:
    """In a book with no other table, a sheet without a header is taken too, so that its fault is named."""
    fitting = [name for name in names if header_of(book.sheet(name), LOTS, options.column)]
    fitting = [name for name in fitting if name not in book.hidden] or fitting
    if len(fitting) > 1:
        text = f"The sheets {', '.join(map(quote, fitting))} could each list the lots. Set `sheet` to one."
        raise bad_option("sheet", text, "ambiguous_sheet")
    return next(iter(fitting or (names if alone else ())), None)
