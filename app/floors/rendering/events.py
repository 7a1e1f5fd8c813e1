"""A stored event in the form in which it can be sent."""

from datetime import datetime
from typing import Any

from app.floors.events.event import Event
from app.floors.events.wire import MODELS
from app.floors.state import Json
from app.formats.scores_out import number

_INSTANTS = ("at", "until", "start")


def render_event(event: Event, origin: datetime, unit: int) -> Json:
    """Its own times count from the floor's present origin. A job or a change is as it was sent."""
    shift = 0 if event.origin is None else event.origin - int(origin.timestamp())
    written: Json = {"id": event.id, "type": event.type}
    for name in MODELS[event.type].model_fields:
        value: Any = (
            event.fields if name in ("job", "changes") else getattr(event, name, event.fields.get(name))
        )
        if value is not None and name in (*_INSTANTS, "remaining"):
            written[name] = number(value + shift * (name in _INSTANTS), unit)
        elif value is not None and (value or name not in ("planned", "presumed", "tools_from")):
            written[name] = value
    return written
