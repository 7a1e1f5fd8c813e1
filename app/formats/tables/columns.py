"""The columns that each kind of table has, and the names that people give them."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Literal, NamedTuple

Kind = Literal["text", "list", "number", "instant", "duration", "durations", "flag", "json", "temperature"]

UNIT_WORDS = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds", "秒"), 1),
    **dict.fromkeys(("m", "min", "mins", "minute", "minutes", "分", "分鐘", "分钟"), 60),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "小時", "小时"), 3600),
    **dict.fromkeys(("d", "day", "days", "天"), 86400),
}
_WITH_UNIT = re.compile(rf"(.+?)[\s_/(\[-]+(?:in[\s_])?({'|'.join(UNIT_WORDS)})\.?[)\]]?", re.IGNORECASE)
_WITH_NOTE = re.compile(r"(.+?)\s*[(\[].*[)\]]")
_ON_MACHINE = re.compile(r"duration(?:\s*[.:@]\s*|[\s_]on[\s_])(.+)", re.IGNORECASE)


def folded(name: str) -> str:
    """A name without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


class Heading(NamedTuple):
    field: str
    unit_seconds: int | None = None  # from "Duration (h)"
    machine: str | None = None  # from "Duration: T1"


class Layout:
    def __init__(self, what: str, required: tuple[str, ...], fields: Mapping[str, tuple[Kind, str]]) -> None:
        """Each field has its kind, and its other names with spaces between."""
        self.what = what
        self.required = required
        self.kinds = {field: kind for field, (kind, _) in fields.items()}
        self.by_name = {
            folded(name): field for field, (_, names) in fields.items() for name in (field, *names.split())
        }

    def match(self, header: str) -> Heading | None:
        header = unicodedata.normalize("NFKC", header[:200]).strip()
        name = folded(header)
        if field := self.by_name.get(name):
            return Heading(field, UNIT_WORDS.get(name))
        found = _WITH_UNIT.fullmatch(header)
        if found and (inner := self.match(found[1])) and self._is_time(inner.field):
            return inner._replace(unit_seconds=UNIT_WORDS[found[2].lower()])
        if (found := _ON_MACHINE.fullmatch(header)) and self.kinds.get("duration") == "durations":
            return Heading("duration", machine=found[1])
        # A note on a time could change its meaning, so that header stays unknown.
        if (found := _WITH_NOTE.fullmatch(header)) and (field := self.by_name.get(folded(found[1]))):
            return None if self._is_time(field) else Heading(field)
        return None

    def _is_time(self, field: str) -> bool:
        return self.kinds[field] in ("instant", "duration", "durations")


_DURATION = (
    "processingtime processtime proctime testtime runtime testduration minutes hours seconds "
    "工時 工时 測試時間 测试时间 加工時間 加工时间"
)
_MACHINE = "machine machineid tester testerid 機台 机台"
_ELIGIBLE = f"{_MACHINE} testers eligible eligiblemachines eligibletesters testergroup machinegroup runson"
_FAMILY = "productfamily setupfamily familyid 產品族 产品族"
_PRODUCT = "productid productname device part partnumber partno route 產品 产品 料號 料号"
_TOOLS = "tool toolids 治具"
_START = "releasedate releasetime releaseat released arrival arrivaldate arrivaltime readytime readydate"

LOTS = Layout(
    "lots",
    ("id",),
    {
        "id": (
            "text",
            "lot lotid lotno lotnumber lotname job jobid jobno jobnumber 批號 批号 ロット ロット番号",
        ),
        "family": ("text", _FAMILY),
        "product": ("text", _PRODUCT),
        "release": ("instant", f"{_START} 到站時間 到站时间"),
        "due": ("instant", "duedate duetime dueat duedatetime dueby datedue 交期 納期"),
        "deadline": ("instant", "deadlinedate deadlinetime deadlineat harddeadline 期限"),
        "weight": ("number", "priorityweight 權重 权重"),
        "quantity": (
            "number",
            "qty lotqty lotsize wafers waferqty wafercount units chips 數量 数量 片數 片数",
        ),
        "size": ("number", "ovensize"),
        "duration": ("durations", _DURATION),
        "machines": ("list", _ELIGIBLE),
        "tools": ("list", _TOOLS),
        "pin": ("json", "pinmachine pintester pinnedto pinnedmachine pinnedtester"),
        "pin_start": ("instant", "pinnedstart"),
        "planned_machine": ("text", "plannedtester"),
        "operations": ("json", ""),
        "meta": ("json", ""),
    },
)
TESTERS = Layout(
    "testers",
    ("id",),
    {
        "id": ("text", f"{_MACHINE} name"),
        "group": ("text", "testergroup machinegroup 群組 群组"),
        "available_from": ("instant", "available availableat freefrom"),
        "initial_family": ("text", "currentfamily setupfor"),
        "mounted_tools": ("list", "mounted"),
        "max_workload": ("duration", ""),
        "batch_size": ("number", "ovensize"),
        "load_time": ("duration", "loadingtime"),
        "meta": ("json", ""),
    },
)
ROUTES = Layout(
    "routes",
    ("product",),
    {
        "product": ("text", _PRODUCT),
        "id": ("text", "step stepid stepno operation operationid stage 站別 站别"),
        "duration": ("durations", f"{_DURATION} time"),
        "machines": ("list", f"{_ELIGIBLE} group"),
        "per_unit": ("flag", "perwafer perchip"),
        "family": ("text", _FAMILY),
        "tools": ("list", _TOOLS),
        "min_wait": ("duration", "minimumwait"),
        "max_wait": ("duration", "maximumwait queuetime qtime"),
    },
)
TOOLS = Layout(
    "tools", ("id", "count"), {"id": ("text", "tool toolid name"), "count": ("number", "copies quantity qty")}
)
FAMILIES = Layout(
    "families",
    ("id",),
    {
        "id": ("text", f"family {_FAMILY} name"),
        "probe_card": ("text", "card"),
        "temperature": ("temperature", "temp"),
        "tools": ("list", _TOOLS),
    },
)
DOWNTIME = Layout(
    "downtime",
    ("machine", "start", "end"),
    {
        "machine": ("text", f"{_MACHINE} id"),
        "start": ("instant", "from starttime"),
        "end": ("instant", "to until endtime"),
    },
)
_ON = f"{_MACHINE} testers group"
SETUP_RULES = Layout(
    "setup rules",
    (),
    {
        "on": ("text", _ON),
        "default": ("duration", "defaultsetup"),
        "card_change": ("duration", ""),
        "heat_up": ("duration", ""),
        "cool_down": ("duration", ""),
        "needs_job": ("flag", "needslot"),
    },
)
SETUP_LIST = Layout(
    "setups",
    ("from", "to", "time"),
    {
        "on": ("text", _ON),
        "from": ("text", "fromfamily"),
        "to": ("text", "tofamily"),
        "time": ("duration", "setup setuptime duration minutes"),
    },
)
