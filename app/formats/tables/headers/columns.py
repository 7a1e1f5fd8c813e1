"""The columns that each kind of table has, and the names that people give them."""

from app.formats.tables.headers.headings import Layout

_DURATION = (
    "processingtime processtime proctime testtime runtime testduration minutes hours seconds 工時 工时 "
    "測試時間 测试时间 加工時間 加工时间 | esttime estimatedtime esttesttime estimatedtesttime estduration "
    "stdtime standardtime stdtesttime plannedtime probetime sorttime totaltesttime totaltime lottime "
    "testingtime hrs mins dauer prüfzeit pruefzeit prüfdauer testzeit testdauer bearbeitungszeit "
    "prozesszeit laufzeit vorgabezeit stunden minuten sekunden 標準工時 标准工时 作業時間 作业时间 "
    "處理時間 处理时间 測試工時 测试工时 时长 時長 処理時間 テスト時間 試験時間 検査時間 測定時間 所要時間 "
    "標準時間 工数"
)
_RATE = (
    "| uph wph stduph standarduph targetuph throughput durchsatz 產能 产能 每小時產出 每小时产出 "
    "スループット 処理能力"
)
_MACHINE = "machine machineid tester testerid 機台 机台"
_MACHINE_LOOSE = "maschine anlage prüfplatz 測試機 测试机 設備 设备 テスタ テスター 装置 号機"
_ELIGIBLE = (
    f"{_MACHINE} testers eligible eligiblemachines eligibletesters testergroup machinegroup runson "
    f"| {_MACHINE_LOOSE} qualifiedtesters"
)
_FAMILY = (
    "productfamily setupfamily familyid 產品族 产品族 | devicefamily setupgroup familie produktfamilie "
    "rüstgruppe rüstfamilie 產品系列 产品系列 ファミリ ファミリー 製品群 製品ファミリー"
)
_PRODUCT = (
    "productid productname device part partnumber partno route 產品 产品 料號 料号 | deviceid devicename "
    "partid productcode productno item material produkt artikel artikelnummer artikelnr materialnummer "
    "materialnr baustein sachnummer 型號 型号 品名 機種 机种 產品型號 产品型号 產品名稱 产品名称 品種 "
    "品種名 製品 製品名 品番 型名 デバイス"
)
_TOOLS = "tool toolids 治具 | werkzeug werkzeuge 治工具"

LOTS = Layout(
    "lots",
    ("id",),
    {
        "id": (
            "text",
            "lot lotid lotno lotnumber lotname job jobid jobno jobnumber 批號 批号 ロット ロット番号 | "
            "lotnum lotnr batch batchid batchno workorder los losnr losnummer losid charge chargennummer "
            "chargennr auftrag 批次 批次號 批次号 工單 工单 ロットno ロットid ロット名",
        ),
        "family": ("text", _FAMILY),
        "product": ("text", _PRODUCT),
        "current_step": (
            "remark",
            "| step curstep currentoperation currentstage nextstep operation oper stage stepname stepid "
            "schritt aktuellerschritt arbeitsgang aktuellerarbeitsgang vorgang 站別 站别 站點 站点 "
            "當前站點 当前站点 目前站別 当前工序 工序 工程 現工程 現在工程 工程名",
        ),
        "release": (
            "instant",
            "releasedate releasetime releaseat released arrival arrivaldate arrivaltime readytime "
            "readydate 到站時間 到站时间 | eta earlieststart availablefrom freigabe freigabedatum ankunft "
            "eingang eingangsdatum verfügbarab 到站日期 到達時間 到达时间 投入日 投入日時 到着 到着日 "
            "到着日時 到着時刻 入荷日",
        ),
        "due": (
            "instant",
            "duedate duetime dueat duedatetime dueby datedue 交期 納期 | duedt dueweek dueww commitdate "
            "needdate needby requireddate shipdate deliverydate targetdate termin liefertermin lieferdatum "
            "endtermin solltermin fällig fälligam fälligkeit fälligkeitsdatum faelligkeit 交貨日 交货日 "
            "交貨日期 交货日期 交貨期 交货期 交期時間 交期时间 需求日期 出貨日 出货日期 納期日 納期日時 "
            "納期時刻 出荷日 出荷予定日 完了予定日",
        ),
        "deadline": (
            "instant",
            "deadlinedate deadlinetime deadlineat harddeadline 期限 | frist 截止日期 截止時間 截止时间 締切",
        ),
        "weight": ("number", "priorityweight 權重 权重 | gewichtung 重み"),
        "priority": (
            "remark",
            (
                "| prio pri lotpriority priorität prioritaet dringlichkeit 優先級 优先级 優先度 優先順序 "
                "優先順位"
            ),
        ),
        "hot": ("remark", "| hotlot hotflag rush expedite urgent eilig eillos 急件 加急 特急"),
        "hold": (
            "remark",
            "| onhold held holdflag holdcode holdreason holdstate holdstatus gesperrt sperre sperrgrund "
            "保留 扣留 暫停 暂停 ホールド",
        ),
        "status": ("remark", "| state lotstatus lotstate zustand 狀態 状态 状態 ステータス"),
        "quantity": (
            "quantity",
            "qty lotqty lotsize wafers waferqty wafercount units chips 數量 数量 片數 片数 | pcs pieces "
            "dies dieqty unitqty wfrqty currentqty qtyin menge anzahl stück stückzahl losgröße scheiben "
            "waferanzahl anzahlwafer 顆數 颗数 枚数 個数 ウェハ枚数 ウェーハ枚数",
        ),
        "size": ("number", "ovensize"),
        "duration": ("durations", _DURATION),
        "rate": ("rate", _RATE),
        "sites": ("remark", "| sitecount parallelism 同測數 同测数 同測数"),
        "machines": ("list", _ELIGIBLE),
        "tools": ("tools", _TOOLS),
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
        "id": ("text", f"{_MACHINE} name | {_MACHINE_LOOSE}"),
        "group": ("text", "testergroup machinegroup 群組 群组 | gruppe グループ"),
        "available_from": ("instant", "available availableat freefrom"),
        "initial_family": ("text", "currentfamily setupfor"),
        "mounted_tools": ("tools", "mounted"),
        "tools": ("tools", "toolsneeded"),
        "max_workload": ("duration", ""),
        "batch_size": ("number", "ovensize"),
        "load_time": ("duration", "loadingtime"),
        "calendar": ("text", ""),
        "pauses": ("flag", "pause canpause"),
        "meta": ("json", ""),
    },
)
ROUTES = Layout(
    "routes",
    ("product",),
    {
        "product": ("text", _PRODUCT),
        "id": (
            "text",
            (
                "step stepid stepno operation operationid stage 站別 站别 | schritt arbeitsgang vorgang "
                "工序 工程"
            ),
        ),
        "duration": ("durations", f"time {_DURATION}"),
        "rate": ("rate", _RATE),
        "machines": ("list", f"group {_ELIGIBLE}"),
        "per_unit": ("flag", "perwafer perchip"),
        "family": ("text", _FAMILY),
        "tools": ("tools", _TOOLS),
        "min_wait": ("duration", "minimumwait"),
        "max_wait": ("duration", "maximumwait queuetime qtime"),
        "max_wait_after": ("waits", "floorlife"),
        "same_machine_as": ("text", "sametesteras"),
        "max_duration": ("duration", "maximumduration maxtime maxtimeinoven longesttime"),
        "size": ("number", "ovensize"),
    },
)
TOOLS = Layout(
    "tools",
    ("id", "count"),
    {
        "id": ("text", "tool toolid name"),
        "count": ("number", "copies quantity qty | anzahl 數量 数量"),
        "per_lot": ("flag", "foreachlot"),
    },
)
FAMILIES = Layout(
    "families",
    ("id",),
    {
        "id": ("text", f"family name {_FAMILY}"),
        "probe_card": ("text", "card"),
        "temperature": (
            "temperature",
            "temp temperaturec temperaturef tempc tempf degrees | temperatur 溫度 温度",
        ),
        "tools": ("tools", _TOOLS),
    },
)
DOWNTIME = Layout(
    "downtime",
    ("machine", "start", "end"),
    {
        "machine": ("text", f"{_MACHINE} id | {_MACHINE_LOOSE}"),
        "start": ("instant", "from starttime | von beginn 開始 开始"),
        "end": ("instant", "to until endtime | bis ende 結束 结束 終了"),
    },
)
MAINTENANCE = Layout(
    "maintenance",
    ("machine", "duration", "latest"),
    {
        "machine": ("text", f"{_MACHINE} testers | group {_MACHINE_LOOSE}"),
        "id": ("text", "name maintenance task"),
        "duration": ("duration", "time takes minutes hours"),
        "earliest": ("instant", "earlieststart notbefore"),
        "latest": ("instant", "lateststart startby"),
    },
)
CALENDARS = Layout(
    "calendars",
    ("id",),
    {
        "id": ("text", "calendar calendarname"),
        "days": ("weekdays", "day weekdays"),
        "from": ("clock", "start starttime opens"),
        "to": ("clock", "end endtime until closes"),
    },
)
HOLIDAYS = Layout(
    "holidays",
    ("date",),
    {
        "date": ("day", "day firstday from start"),
        "until": ("day", "lastday to end"),
        "calendars": ("list", "calendar"),
        "name": ("remark", "holiday note reason"),
    },
)
CREWS = Layout(
    "crews",
    ("id", "count"),
    {
        "id": ("text", "crew | name"),
        "count": ("number", "people members technicians headcount"),
        "calendar": ("text", "| shift"),
        "start": ("instant", "from"),
        "end": ("instant", "to until"),
    },
)
TRANSFERS = Layout(
    "transfers",
    ("time",),
    {
        "from": ("text", "fromtester frommachine"),
        "to": ("text", "totester tomachine"),
        "time": ("duration", "transfer transfertime duration minutes"),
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
        "heat_per_degree": ("duration", "heatingperdegree"),
        "cool_per_degree": ("duration", "coolingperdegree"),
        "soak": ("duration", "soaktime"),
        "room": ("temperature", "roomtemperature"),
        "needs_job": ("flag", "needslot"),
        "crew": ("text", ""),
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
