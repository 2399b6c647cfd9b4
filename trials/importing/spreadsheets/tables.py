from trials.importing.spreadsheets.findings import SUMMARY

__all__ = ["SUMMARY"]
