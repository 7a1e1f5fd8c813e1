"""Weights from a list's priorities and hot flags."""

import re

from app.formats.tables.cells.numbers import plain
from app.formats.tables.cells.reading import Reading
from app.formats.tables.cells.records import Record
from app.formats.tables.cells.words import flag_in, is_blank
from app.formats.tables.headers.headings import folded
from app.formats.tables.headers.table import Table
from app.formats.wording import quote

_HOT = 5
_WORDS = {
    word: weight
    for weight, names in (
        (0.5, "low niedrig 低"),
        (1, "normal standard regular medium mittel 一般 普通 通常 中"),
        (2, "high hoch 高"),
        (_HOT, "hot hotlot rush urgent expedite eilig dringend 急 急件 加急 緊急 紧急 至急"),
        (10, "superhot bullet critical 特急 超特急"),
    )
    for word in names.split()
}
_LEVEL = re.compile(r"(?:p|prio|priority)? ?(-?\d{1,9}(?:\.\d{1,9})?)(?:[ :(-]+\D*)?|([a-e])", re.ASCII)
_WIDEST = 10  # levels further apart than this, like 100 and 900, count by their order alone


def settle_weights(table: Table, lots: list[Record], reading: Reading) -> None:
    """A weight that the list gives stands."""
    said = [(lot, lot.pop("priority", ""), lot.pop("hot", "")) for lot in lots]
    weights = _weights(
        table, {text for lot, text, _ in said if not is_blank(text) and "weight" not in lot}, reading
    )
    hot_weight = max([_HOT, *(2 * weight for weight in weights.values())])
    for lot, priority, hot in said:
        if "weight" in lot:
            continue
        if flag_in(hot) or _WORDS.get(folded(hot), 0) > 1:
            lot["weight"] = hot_weight
            text = f"A hot lot was given the weight {hot_weight}."
            reading.report.warn(table.place(table.header_row, "hot"), "weights_given", text)
        elif priority in weights:
            lot["weight"] = weights[priority]


def _weights(table: Table, texts: set[str], reading: Reading) -> dict[str, float]:
    place, direction = table.place(table.header_row, "priority"), reading.options.priority
    levels = {text: level for text in texts if (level := _level(text)) is not None}
    weights = {text: _WORDS[folded(text)] for text in texts if folded(text) in _WORDS}
    if unknown := sorted(texts - levels.keys() - weights.keys()):
        text = (
            f"The priority {quote(unknown[0])} is not known, and counts as usual. Give numbers, "
            "or a column of weights."
        )
        reading.report.warn(place, "priority_ignored", text)
    if levels and direction is None:
        text = "The priorities were not used, because 1 may be the most urgent or the least."
        reading.report.warn(
            place, "priority_ignored", f"{text} Set `priority` to smallest_first or largest_first."
        )
    elif levels:
        order = sorted(set(levels.values()), reverse=direction == "smallest_first")
        is_wide = abs(order[0] - order[-1]) >= _WIDEST
        by_level = {
            level: 1 + (rank if is_wide else abs(level - order[0])) for rank, level in enumerate(order)
        }
        weights |= {text: by_level[level] for text, level in levels.items()}
    if weights:
        ends = dict.fromkeys(pick(sorted(weights), key=weights.__getitem__) for pick in (max, min))
        shown = " and ".join(f"{quote(text)} weighs {weights[text]:g}" for text in ends)
        reading.report.warn(place, "weights_given", f"The priorities became weights: {shown}.")
    return weights


def _level(text: str) -> float | None:
    if (found := _LEVEL.fullmatch(plain(text).lower())) is None:
        return None
    if found[2]:
        return ord(found[2]) - ord("a") + 1
    return float(found[1]) if "." in found[1] else int(found[1])
