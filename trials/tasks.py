"""A worker finds this app's tasks through this module. Each stands beside the work that it does."""

from trials.impact import judge_again
from trials.imports import import_file
from trials.rechecks import revise_successors
from trials.results import compute_result

__all__ = ["compute_result", "import_file", "judge_again", "revise_successors"]
