from reports.documents import render_document
from reports.reliance.index import index_reports
from reports.reminders import remind_admins
from reports.standard_watch import run_examples

__all__ = ["index_reports", "remind_admins", "render_document", "run_examples"]
