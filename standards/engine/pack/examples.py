"""A worked example: readings, and what they are expected to give."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator
from pydantic import Field as Constraints

from standards.engine.numbers.bounds import split_sign
from standards.engine.numbers.parsing import parse_number
from standards.engine.pack.primitives import ConditionNumber, Key, Label, Name, Part, Words, checked, fault
from standards.engine.problems import refusal
from standards.engine.text import Text

MAX_EXPECTED = 300
# A result keeps 16, and rounding those again could go wrong in the last ones.
MAX_DIGITS = 12

_ONE_SUBJECT = Text(
    "须写 value 和 figure，或者 item 和 outcome。", "Give either a value with its figure, or an item with its outcome."
)
_NOTHING_EXPECTED = Text("算例至少须有一个预期值。", "An example must expect something.")
_TOO_MANY_DIGITS = Text(
    f"预期值至多写 {MAX_DIGITS} 位有效数字。", f"An expected figure may have at most {MAX_DIGITS} significant digits."
)


def parse_figure(raw: object) -> str:
    """`12.30` or `>120`, with its zeros: they say how closely it is compared. Raises Invalid."""
    sign, digits = (split_sign(raw.strip()) if isinstance(raw, str) else None) or ("", raw)
    written = f"{parse_number(digits):f}"
    if len(written.lstrip("-0.").replace(".", "")) > MAX_DIGITS:
        raise refusal(_TOO_MANY_DIGITS)
    return sign + written


class Expected(Part):
    """A value's figure, or an item's outcome. The machine and the condition count only where it has several."""

    value: Name | None = None
    figure: Annotated[str, BeforeValidator(lambda raw: checked(parse_figure, raw))] | None = None
    item: Key | None = None
    outcome: Literal["pass", "fail", "pending", "n/a"] | None = None
    sample: Annotated[int, Constraints(ge=1, le=200)] = 1
    condition: ConditionNumber = 1

    @model_validator(mode="after")
    def _complete(self) -> Self:
        given = [part is not None for part in (self.value, self.figure, self.item, self.outcome)]
        if given not in ([True, True, False, False], [False, False, True, True]):
            raise fault(_ONE_SUBJECT)
        return self


class Example(Part):
    label: Label
    # Who worked the expected figures out, and how.
    source: Words
    # A record, which need not give its format, its standard, its kind, every product field or every machine.
    record: dict[str, Any]
    expected: Annotated[tuple[Expected, ...], Constraints(max_length=MAX_EXPECTED)] = ()
    verdict: Literal["pass", "fail", "incomplete"] | None = None

    @model_validator(mode="after")
    def _expects(self) -> Self:
        if not (self.expected or self.verdict):
            raise fault(_NOTHING_EXPECTED)
        return self
