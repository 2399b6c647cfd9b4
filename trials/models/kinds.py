from django.db import models
from django.utils.translation import gettext_lazy as _

from standards.engine.pack.kinds import KindRules
from standards.engine.text import Text
from standards.refusals import local

MAX_KIND_LENGTH = 40
NAMED_KIND = models.Q(kind_label__isnull=False)


class Kind(models.TextChoices):
    """The kinds whose keys mean the same under every standard. A pack may name others."""

    TYPE = "type", _("Type inspection")
    FACTORY = "factory", _("Factory inspection")


def kind_display(key: str, label: dict[str, str] | None = None) -> str:
    return local(Text(**label)) if label else str(Kind(key).label) if key in Kind.values else key


class OfAKind(models.Model):
    kind = models.CharField(max_length=MAX_KIND_LENGTH)
    # Of a kind that its pack names, in both languages, so that lists need neither the pack nor its edition.
    kind_label = models.JSONField(null=True)

    class Meta:
        abstract = True

    def set_kind(self, kind: KindRules) -> None:
        self.kind, self.kind_label = kind.key, kind.label.as_dict() if kind.is_named else None

    def get_kind_display(self) -> str:
        return kind_display(self.kind, None if self.kind in Kind.values else self.kind_label)
