from trials.importing.spreadsheets.words import is_figure

__all__ = ["is_figure"]
