"""Reading one sheet of a standard out of a file laid out by somebody else."""

from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from standards.engine.text import Text
from stations import memory
from trials.importing.spreadsheets.choices import Choices, choice_problems
from trials.importing.spreadsheets.grids import Grid, Progress, no_progress
from trials.importing.spreadsheets.opening import open_file
from trials.importing.spreadsheets.results import SheetRead
from trials.importing.spreadsheets.understanding.pipeline import understand
from trials.importing.spreadsheets.vocabulary import Vocabulary


@memory.building_much()
def read_sheet(
    pack: Pack, name: str, content: bytes, choices: Choices | None = None, progress: Progress = no_progress
) -> SheetRead:
    choices, refused = choices or Choices(), SheetRead()
    for place, cause in choice_problems(pack.sheets[name], choices):
        refused.findings.problem(Text(place, place), cause)
    if refused.findings.problems:
        return refused
    try:
        grids = open_file(
            content,
            encoding=choices.encoding,
            decimal_comma=choices.decimal == "comma",
            progress=lambda share: progress(share / 2),
        )
    except Invalid as invalid:
        refused.findings.refuse(invalid)
        return refused
    return read_grids(pack, name, grids, choices, lambda share: progress((1 + share) / 2))


def read_grids(
    pack: Pack, name: str, grids: list[Grid], choices: Choices, progress: Progress = no_progress
) -> SheetRead:
    """For a file that is open already, with choices that have no `choice_problems`."""
    return understand(grids, Vocabulary(pack, name), choices, progress)
