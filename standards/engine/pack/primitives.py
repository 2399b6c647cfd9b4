"""What every part of a pack is made of: words in both languages, names, exact numbers and formulas."""

from collections.abc import Callable
from decimal import Decimal
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, StringConstraints
from pydantic import Field as Constraints
from pydantic_core import PydanticCustomError

from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.formula import parse
from standards.engine.problems import Invalid
from standards.engine.text import Text

MAX_LABEL_LENGTH = 200


def fault(message: Text) -> PydanticCustomError:
    return PydanticCustomError("pack", "{en}", message.as_dict())


def checked(parser: Callable[..., Any], *arguments: object) -> Any:
    try:
        return parser(*arguments)
    except Invalid as error:
        raise fault(error.problems[0].message) from None


def _both_languages(raw: object) -> object:
    halves: list[object] = []
    if isinstance(raw, Text):
        return raw
    if isinstance(raw, str):
        halves = list(raw.replace("｜", "|").split("|"))
    elif isinstance(raw, dict) and raw.keys() == {"zh", "en"}:
        halves = [raw["zh"], raw["en"]]
    words = [half.strip() for half in halves if isinstance(half, str)]
    if len(words) != 2 or not all(words):
        raise fault(Text("须写成“中文 | English”。", "Give both languages, as “中文 | English”."))
    return Text(*words)


def _short(label: Text) -> Text:
    if max(len(label.zh), len(label.en)) > MAX_LABEL_LENGTH:
        message = Text("名称不能超过 {most} 个字符。", "A label may have at most {most} characters.")
        raise fault(message.format(most=MAX_LABEL_LENGTH))
    return label


def _formula(raw: object) -> object:
    if isinstance(raw, str):
        checked(parse, raw)
    return raw


Words = Annotated[Text, BeforeValidator(_both_languages)]
Label = Annotated[Words, AfterValidator(_short)]
Exact = Annotated[Decimal, BeforeValidator(lambda raw: checked(parse_number, raw))]
Formula = Annotated[str, BeforeValidator(_formula)]
Count = Annotated[int, Constraints(ge=1, le=1_000_000)]
ConditionNumber = Annotated[int, Constraints(ge=1, le=99)]
Name = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]{0,39}$")]
Key = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]{0,39}$")]
Clause = Annotated[str, StringConstraints(min_length=1, max_length=60)]
Unit = Annotated[str, StringConstraints(max_length=20)]
Columns = Annotated[tuple[Name, ...], Constraints(min_length=1, max_length=5)]
Grade = Annotated[str, StringConstraints(pattern=r"^[A-Z]$")]


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)
