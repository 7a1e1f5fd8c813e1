"""The Gantt chart, drawn from a schedule document alone."""

from app.formats.gantt.chart import gantt_svg

__all__ = ["gantt_svg"]
