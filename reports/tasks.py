from reports.documents import render_document

__all__ = ["render_document"]
