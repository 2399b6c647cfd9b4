from reports.documents import render_document
from reports.reliance.index import index_reports
from reports.reminders import remind_admins

__all__ = ["index_reports", "remind_admins", "render_document"]
