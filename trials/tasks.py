"""A worker finds this app's tasks through this module. Each stands beside the work that it does."""

from trials.analysis.impact import judge_again
from trials.importing.imports import import_file
from trials.judging.rechecks import revise_successors
from trials.judging.results import compute_result

__all__ = ["compute_result", "import_file", "judge_again", "revise_successors"]
