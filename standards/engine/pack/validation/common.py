"""What every stage of the checking shares."""

from collections.abc import Callable, Collection, Iterator, Sequence

from standards.engine.pack.criteria import Criterion
from standards.engine.pack.hints import unknown_among
from standards.engine.pack.plainyaml import Path
from standards.engine.pack.schema import Pack
from standards.engine.pack.shapes import Setting
from standards.engine.problems import Invalid
from standards.engine.text import Text

Faults = Iterator[tuple[Path, Text]]
PRODUCT = Setting("product")
COLUMN, NAME = Text("列", "column"), Text("名称", "name")
ONLY_OPTIONAL_COLUMNS = Text(
    "只用于既非必填、也无 default 的列。", "This is for a column that is not required and has no default."
)
ONLY_OPTIONAL_PRODUCT_FIELDS = Text("只用于非必填的产品参数。", "This is for a product field that is not required.")


def attempt(path: Path, action: Callable[..., object], *arguments: object) -> Faults:
    try:
        action(*arguments)
    except Invalid as error:
        yield path, error.problems[0].message


def known_names(path: Path, what: Text, names: Sequence[str | None], known: Collection[str]) -> Faults:
    for name in names:
        if name is not None and name not in known:
            yield path, unknown_among(what, name, known)


def all_criteria(pack: Pack) -> list[Criterion]:
    return [*pack.site_rules, *(criterion for item in pack.items.values() for criterion in item.criteria)]


def of_scope(pack: Pack, *scopes: str) -> list[str]:
    return [name for name, value in pack.values.items() if value.scope in scopes]
