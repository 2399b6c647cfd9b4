"""The name of a station or a company, which is set smaller or broken between its words, never within one."""

import re
from functools import lru_cache
from itertools import combinations, pairwise

from reports.pdf.text import Style, Words, width_of

SMALLEST_SCALE, MOST_LINES, MOST_BREAKS = 0.72, 3, 40
# Chinese has no spaces, so these are the words that such names are made of.
_WORDS = (
    "农业机械化|农业机械|农业农村|农业装备|农牧业机械|农机具|农机化|农机|农业|机械|装备|设备|产品|质量|监督|检验|检测|试验|鉴定"
    "|认证|推广|技术|科学|科技|工程|服务|管理|发展|制造|国家|有限责任公司|股份有限公司|有限公司"
)
_ENDINGS = "自治区|自治州|自治县|研究院|研究所|实验室|委员会|中心|公司|集团|大学|学院|总站|分站|兵团|省|市|县|厅|局|站"
_LONG_WORD = re.compile(f"{_WORDS}|{_ENDINGS}")
# From the best place for a break to the worst.
_BREAKS = (
    re.compile(r"(?<=[）)、，,/])|(?=[（(])"),
    re.compile(f"(?<= )|(?:{_ENDINGS})(?!{_ENDINGS}|[区场所])"),
    re.compile(f"(?=(?:{_WORDS}|暨))|(?<=[A-Za-z]-)"),
)


class Name(Words):
    def __init__(self, text: str, style: Style) -> None:
        super().__init__(" ".join(text.split()), style)
        self.whole, self.largest = self.text, style.size

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        lines, size = set_in(self.whole, self.font, self.largest, width)
        if size < self.largest / 2:
            # Better broken anywhere than too small to read.
            lines, size = [self.whole], self.largest * SMALLEST_SCALE
        self.text, self.style, self.leading = "\n".join(lines), self.style.but(size=size), size * self.style.spacing
        return super().wrap(width, height)


@lru_cache(maxsize=64)
def set_in(name: str, font: str, size: float, room: float) -> tuple[list[str], float]:
    """Its lines and their size: as few lines as stay near `size`, and as even as its words allow."""
    breaks = _breaks(name)

    def lines_at(cuts: tuple[int, ...]) -> list[str]:
        return [name[start:end].strip() for start, end in pairwise((0, *cuts, len(name)))]

    def widest(cuts: tuple[int, ...]) -> float:
        return max(width_of(line, font, size, 0) for line in lines_at(cuts)) or 1

    def cost(cuts: tuple[int, ...]) -> float:
        share = widest(cuts) / room
        # A better place is worth some unevenness, but no line too wide to be set.
        return share + (share * SMALLEST_SCALE > 1) + 0.15 * sum(breaks[cut] for cut in cuts)

    for count in range(min(MOST_LINES, len(breaks) + 1)):
        cuts = min(combinations(sorted(breaks), count), key=cost)
        if (scale := min((room - 0.01) / widest(cuts), 1)) >= SMALLEST_SCALE:
            break
    return lines_at(cuts), size * scale


def _breaks(name: str) -> dict[int, int]:
    """Each place where a line may end, with its rank."""
    inside = {at for word in _LONG_WORD.finditer(name) for at in range(word.start() + 1, word.end())}
    found: dict[int, int] = {}
    for rank, pattern in enumerate(_BREAKS):
        for at in (match.end() for match in pattern.finditer(name)):
            if 1 < at < len(name) - 1 and at not in inside and name[at] not in "）)、，," and name[at - 1] not in "（(":
                found.setdefault(at, rank)
    # A name of unknown words must still be legible.
    places = list(found.items()) or [(at, 0) for at in range(20, len(name) - 10, 10) if not name[at].isascii()]
    return dict(places[:: len(places) // MOST_BREAKS + 1])
