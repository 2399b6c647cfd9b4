from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy

from frontend.forms.base import ReasonField, as_choices
from standards.engine.merging.words import Question

_PREFIX = "choice:"


class UpgradeForm(forms.Form):
    # The built-in edition that the page showed.
    builtin = forms.CharField(widget=forms.HiddenInput)


class KeepForm(UpgradeForm):
    reason = ReasonField(gettext_lazy("Why the station does without these changes"))


class CarryForm(UpgradeForm):
    note = ReasonField(gettext_lazy("Note"), required=False)

    def __init__(self, questions: Sequence[Question], *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.questions = questions
        for question in questions:
            self.fields[_PREFIX + question.id] = forms.ChoiceField(
                choices=as_choices(question.options),
                required=question.changed_by == "both",
                error_messages={"required": gettext_lazy("Choose which to keep.")},
            )

    @staticmethod
    def answered(data: Any) -> tuple[str, ...]:
        return tuple(name.removeprefix(_PREFIX) for name in data or () if name.startswith(_PREFIX))

    @property
    def choices(self) -> dict[str, str]:
        given = ((question.id, self.cleaned_data[_PREFIX + question.id]) for question in self.questions)
        return {name: choice for name, choice in given if choice}

    def rows(self) -> Iterator[tuple[Question, forms.BoundField, str]]:
        """Each question with what is ticked. What only one side changed starts as that side has it."""
        for question in self.questions:
            field = self[_PREFIX + question.id]
            yield question, field, field.value() or ("" if question.changed_by == "both" else question.changed_by)
