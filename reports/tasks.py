from reports.documents import render_document
from reports.reminders import remind_admins

__all__ = ["remind_admins", "render_document"]
