"""Where each file stands in a dossier. Its maker and its checker both derive the names from the audit chain.

Names are ASCII, since Chinese Windows and macOS each re-encode any other when a folder is zipped again.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath

from reports.dossier.chain import Data, Filed, Issue, Replay
from reports.models import CHINESE, ReportStatus
from trials.entry.attachments import EXTENSIONS
from trials.models import Paper

MANIFEST, SIGNATURE = "manifest.json", "manifest.p7s"
INDEX, TRAIL = "index.html", "audit.html"
CHAIN, PACK, RECORD, RESULT = "audit.jsonl", "pack.yaml", "record.json", "result.json"
REQUESTS, OBJECTIONS = "requests.json", "objections.json"
SAMPLING_FORM, RAW_RECORDS = "sampling-form.pdf", "raw-records.pdf"
ALWAYS = (INDEX, TRAIL, CHAIN, PACK, RECORD, RESULT, REQUESTS, OBJECTIONS, SAMPLING_FORM, RAW_RECORDS)

# An imported file keeps only an extension that no double click would run.
_DATA_EXTENSIONS = (".csv", ".json", ".tsv", ".txt", ".xls", ".xlsx")


def snapshot(issue: Issue) -> str:
    return f"{_folder(issue)}/snapshot.json"


def document(issue: Issue, kind: str, language: str = CHINESE) -> str:
    return f"{_folder(issue)}/{_name(kind, '' if language == CHINESE else language)}.pdf"


def attachments(replay: Replay) -> Iterator[tuple[str, Data]]:
    """Those attached now, or when a report was issued. One that was taken out before may be of other work."""
    kept = set(replay.attached).union(*(issue.attached for issue in replay.issues.values()))
    for number, (upload, facts) in enumerate(replay.attachments.items(), 1):
        if upload in kept:
            name = _name(f"{number:03}", PurePosixPath(facts["name"]).stem)
            yield f"attachments/{name}.{EXTENSIONS[facts['media_type']]}", facts


def imports(replay: Replay) -> Iterator[tuple[str, str, str]]:
    """Each one's path, digest and own name."""
    for number, (digest, name) in enumerate(replay.imports.items(), 1):
        own = PurePosixPath(name.lower()).suffix
        extension = own if own in _DATA_EXTENSIONS else ".dat"
        yield f"imports/{_name(f'{number:02}', PurePosixPath(name).stem)}{extension}", digest, name


def filed_later(replay: Replay) -> Iterator[tuple[str, Filed]]:
    """One that was struck out may be of other work, so it has no path."""
    filed = (paper for paper in replay.papers.values() if paper.facts["purpose"] == Paper.Purpose.FILED)
    for number, paper in enumerate(filed, 1):
        name = _name(f"{number:03}", PurePosixPath(paper.facts["name"]).stem)
        yield "" if paper.striking else f"filed-later/{name}.{EXTENSIONS[paper.facts['media_type']]}", paper


def of_objections(replay: Replay) -> Iterator[tuple[str, Data]]:
    """A dossier may lack some: it holds only the objections of the inspection's present manufacturer."""
    sent = (paper for paper in replay.papers.values() if paper.facts["purpose"] != Paper.Purpose.FILED)
    for number, paper in enumerate(sent, 1):
        if not paper.striking:
            name = _name(f"{number:03}", paper.facts["purpose"])
            yield f"objections/{name}.{EXTENSIONS[paper.facts['media_type']]}", paper.facts


def certificates(results: Iterable[Data]) -> Iterator[tuple[str, Data, Data]]:
    """Of each calibration certificate that the results cite: its path without the extension, its instrument, itself."""
    cited = {
        (tool["code"], paper["number"], paper["file_digest"]): (tool, paper)
        for result in results
        for tool in result["instruments"]
        for paper in tool["certificates"]
    }
    for (code, number, digest), (tool, paper) in cited.items():
        yield f"calibration/{_name(code, number, digest[:8])}", tool, paper


def attested(replay: Replay) -> dict[str, str]:
    """By path, the digest that the chain holds of each file."""
    found = {PACK: replay.facts["edition"]}
    for issue in replay.issues.values():
        found[snapshot(issue)] = issue.entry.data["snapshot"]
        found |= {document(issue, *which): digest for which, digest in issue.documents.items()}
    found |= {path: facts["digest"] for path, facts in attachments(replay)}
    found |= {path: paper.facts["digest"] for path, paper in filed_later(replay) if path}
    return found | {path: digest for path, digest, _name in imports(replay)}


def _folder(issue: Issue) -> str:
    """A file cannot say that it is out of force, so its folder does."""
    status = "" if issue.status == ReportStatus.VALID else issue.status
    return f"reports/{_name(str(issue.ordinal), issue.number, status)}"


def _name(*parts: str) -> str:
    plain = (re.sub(r"[^A-Za-z0-9_]+", "-", unicodedata.normalize("NFKC", part))[:32].strip("-") for part in parts)
    return "-".join(filter(None, plain))
