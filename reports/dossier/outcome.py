"""What checking a dossier found."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice

from reports.dossier.opening import Unreadable
from standards.engine.problems import Invalid
from standards.engine.text import Text

# Of one file, or of one comparison.
MOST_LISTED = 30

_AT = Text("{path}：{cause}", "{path}: {cause}")
_MORE = Text("另有 {count} 处不一致。", "{count} more differences.")
_MALFORMED = Text("内容不符合档案的格式，无法核验。", "It is not what a dossier holds there, and cannot be checked.")


@dataclass
class Outcome:
    # What was checked and who signed, for a person to compare.
    facts: list[Text] = field(default_factory=list)
    # What is no difference, but limits what has been proved.
    cautions: list[Text] = field(default_factory=list)
    differences: list[Text] = field(default_factory=list)
    # Whether a signed report vouches for the inspection as it stands.
    is_approved: bool = False
    has_several_signers: bool = False

    def differs(self, path: str, cause: Text) -> None:
        if (text := _AT.format(path=path, cause=cause)) not in self.differences[-MOST_LISTED:]:
            self.differences.append(text)

    def differs_in(self, path: str, causes: Iterable[Text]) -> None:
        rest = iter(causes)
        for cause in islice(rest, MOST_LISTED):
            self.differs(path, cause)
        if count := sum(1 for _cause in rest):
            self.differs(path, _MORE.format(count=count))

    @contextmanager
    def examining(self, path: str, malformed: Text = _MALFORMED) -> Iterator[None]:
        """A file that cannot be understood is a difference, and the other files are still checked."""
        try:
            yield
        except Unreadable as error:
            self.differs(path, error.cause)
        except Invalid as error:
            self.differs_in(path, (Text(p.describe("zh"), p.describe("en")) for p in error.problems))
        except Exception:  # Anything may stand in a forged file, and the parsers raise many kinds of error.
            self.differs(path, malformed)
