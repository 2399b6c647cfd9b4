"""Words in both of the product's languages, so that the engine needs no translation machinery."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Text:
    zh: str
    en: str

    def pick(self, language: str | None) -> str:
        return self.zh if (language or "").lower().startswith("zh") else self.en

    def format(self, **parts: object) -> "Text":
        """Fill `{name}` fields. A part that is itself a Text goes in with the matching language."""
        zh = {name: part.zh if isinstance(part, Text) else part for name, part in parts.items()}
        en = {name: part.en if isinstance(part, Text) else part for name, part in parts.items()}
        return Text(self.zh.format(**zh), self.en.format(**en))

    def without_full_stop(self) -> "Text":
        """To go on with a sentence. The English of a pack in Chinese alone ends as its Chinese does."""
        return Text(self.zh.rstrip("。"), self.en.rstrip(".。"))

    def as_dict(self) -> dict[str, str]:
        return {"zh": self.zh, "en": self.en}


def joined(texts: Iterable[Text], zh: str = "、", en: str = ", ") -> Text:
    parts = list(texts)
    return Text(zh.join(part.zh for part in parts), en.join(part.en for part in parts))
