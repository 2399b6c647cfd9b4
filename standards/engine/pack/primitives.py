"""What every part of a pack is made of: words in both languages, names, exact numbers and formulas."""

from collections.abc import Callable
from decimal import Decimal
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, StringConstraints
from pydantic import Field as Constraints
from pydantic_core import PydanticCustomError

from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.formula import parse
from standards.engine.pack.signs import normalised
from standards.engine.problems import Invalid
from standards.engine.text import Text

MAX_LABEL_LENGTH = 200

_NOT_WORDS = Text(
    "此处应为文字：写成“中文”或“中文 | English”，也可分写在 zh: 和 en: 之后。",
    "This must be words: “中文”, “中文 | English”, or each language after zh: and en:.",
)
_TOO_MANY_BARS = Text(
    '竖线“|”用来分隔中文和英文，只能有一条。文字本身含有竖线时，请写成 {zh: "偏差 |Δ|"}。',
    'One bar “|” parts the Chinese from the English. Write words that hold a bar of their own as {zh: "偏差 |Δ|"}.',
)
_NO_CHINESE = Text("缺少中文。英文可以不写。", "The Chinese is missing. Only the English may be left out.")


def fault(message: Text) -> PydanticCustomError:
    return PydanticCustomError("pack", "{en}", message.as_dict())


def checked(parser: Callable[..., Any], *arguments: object) -> Any:
    try:
        return parser(*arguments)
    except Invalid as error:
        raise fault(error.problems[0].message) from None


def _words(raw: object) -> Text:
    """Words with no English stand for it too, so that no reader is shown a blank."""
    if isinstance(raw, Text):
        return raw
    halves: list[object] = []
    if isinstance(raw, str):
        halves = list(raw.replace("｜", "|").split("|"))
    elif isinstance(raw, dict) and raw.keys() <= {"zh", "en"}:
        halves = [raw.get("zh", ""), raw.get("en", "")]
    words = [half.strip() for half in halves if isinstance(half, str)]
    if not words or len(words) < len(halves):
        raise fault(_NOT_WORDS)
    if len(words) > 2:
        raise fault(_TOO_MANY_BARS)
    if not words[0]:
        raise fault(_NO_CHINESE)
    return Text(words[0], words[-1] or words[0])


def _short(label: Text) -> Text:
    if max(len(label.zh), len(label.en)) > MAX_LABEL_LENGTH:
        message = Text("名称不能超过 {most} 个字符。", "A label may have at most {most} characters.")
        raise fault(message.format(most=MAX_LABEL_LENGTH))
    return label


def _formula(raw: object) -> object:
    if isinstance(raw, str):
        checked(parse, raw)
        return normalised(raw)
    return raw


Words = Annotated[Text, BeforeValidator(_words)]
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
