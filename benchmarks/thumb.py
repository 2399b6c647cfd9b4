"""A thumb on a phone, which can touch only what is in sight, and counts all that it does."""

import math
from collections import Counter

from playwright.sync_api import Locator, Page

CHARACTERS, VALUE_KEYS = "characters", "after a value"

# The page draws marks and notes a frame after a key that moves on.
_SETTLED = "await new Promise((drawn) => requestAnimationFrame(() => setTimeout(() => requestAnimationFrame(drawn))));"

_AIM = f"""async (target) => {{
  {_SETTLED}
  const {{ left, top, width, height }} = target.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  return {{ x, y, isInSight: target.contains(document.elementFromPoint(x, y)) }};
}}"""

_IN_HAND = f"""async () => {{
  {_SETTLED}
  const keys = [...document.querySelectorAll(".dock [data-key]")].filter((key) => key.offsetWidth);
  const centre = ({{ left, top, width, height }}) => [left + width / 2, top + height / 2];
  const {{ dataset, value }} = document.activeElement;
  const keypad = keys.map((key) => [key.dataset.key, centre(key.getBoundingClientRect())]);
  return [dataset.cell, value, Object.fromEntries(keypad)];
}}"""


class Thumb:
    def __init__(self, page: Page) -> None:
        self.page = page
        # By what they were for.
        self.taps: Counter[str] = Counter()
        self.scrolls = 0
        # Where its keys are, while it is shown.
        self.keypad: dict[str, list[float]] = {}

    def beyond(self, values: int) -> int:
        return self.taps.total() - self.taps[CHARACTERS] - values

    def tally(self) -> str:
        return ", ".join(f"{purpose} {count:,}" for purpose, count in self.taps.most_common())

    def sees(self, target: Locator) -> bool:
        return target.evaluate(_AIM)["isInSight"]

    def tap(self, target: Locator, purpose: str) -> None:
        aim = target.evaluate(_AIM)
        if not aim["isInSight"]:
            height = self.page.evaluate("innerHeight")
            distance = aim["y"] - height / 3
            self.scrolls += math.ceil(abs(distance) / (height / 2))
            self.page.evaluate("(distance) => scrollBy(0, distance)", distance)
            aim = target.evaluate(_AIM)
            assert aim["isInSight"], f"{target} cannot be reached"
        self.page.touchscreen.tap(aim["x"], aim["y"])
        self.taps[purpose] += 1

    def in_hand(self) -> tuple[str | None, str | None]:
        """The key of the cell that has the focus, and its text."""
        key, text, self.keypad = self.page.evaluate(_IN_HAND)
        return key, text

    def type(self, text: str) -> None:
        """On the page's keypad, where `in_hand` saw one; else on the phone's own keyboard."""
        self.taps[CHARACTERS] += len(text)
        if not self.keypad:
            self.page.keyboard.insert_text(text)
            return
        for character in text:
            self.page.touchscreen.tap(*self.keypad["sign" if character == "-" else character])

    def next(self, purpose: str) -> None:
        self.taps[purpose] += 1
        if self.keypad:
            self.page.touchscreen.tap(*self.keypad["next"])
        else:
            self.page.keyboard.press("Enter")
