"""The record of a method's verification (方法验证记录), from words that were frozen when it was confirmed."""

from collections.abc import Iterator
from itertools import zip_longest

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether, Spacer

from reports import wording
from reports.models import Letterhead
from reports.pdf import pages
from reports.pdf.pages import HEADING, SUBHEADING, TITLE, Headed, Heading
from reports.pdf.tables import CELL, LEFT, SMALL, Box, Row, grid, label, pair_row
from reports.pdf.text import INK, NOTE, RED, RED_SHADE, Words
from standards.verification.models import VerificationRecord
from standards.verification.standing import Worded
from stations.models import Station

_SMALL_LEFT, _FIGURE = SMALL.but(align="left"), CELL.but(size=7.5)
# More than this, and an example's figures stand in two columns.
_FEW_LINES = 8


def render(station: Station, worded: Worded, record: VerificationRecord | None = None) -> bytes:
    """Without a `record`, it says on every page that nobody has confirmed it."""
    title, control_number = _("Record of method verification"), Letterhead.of(station.pk).form_control_number
    stationery = pages.Stationery(
        title=title,
        station=worded["station"],
        number=wording.labelled(_("Record no."), record.number if record else wording.NOTHING),
        form_number=control_number and wording.labelled(_("Form control no."), control_number),
        foot=worded["citation"],
        demo=station.is_demo,
        watermark="" if record else _("Not confirmed yet"),
    )
    story = [
        Heading(title, TITLE),
        _summary(station, worded, record),
        Headed(Heading(_("Against the paper copy"), HEADING), _parts(worded["parts"])),
        *_carried(worded),
        *_examples(worded),
        KeepTogether([Spacer(0, 4 * mm), _signatures(station, worded, record)]),
    ]
    return pages.build(story, stationery)


def _summary(station: Station, worded: Worded, record: VerificationRecord | None) -> Flowable:
    counts, check = worded["counts"], worded["currency"]
    ticks = _("%(matches)d of %(parts)d match; %(differs)d do not; %(unchecked)d not checked") % counts
    examples = _("%(agreeing)d of %(examples)d agree; %(accepted)d with an accepted difference; %(open)d open") % counts
    clear = _("Every part matches the paper copy, and no worked example has an unexplained difference.")
    looked_up = check and " · ".join(filter(None, (check["words"], check["remark"], _who(check))))
    owner = _("The station's own") if worded["is_own"] else _("Built in")
    rows = [
        pair_row((_("Standard"), worded["citation"])),
        pair_row(
            (_("Edition"), f"{owner} {worded['digest'][:8]}"),
            (_("Tilth's release"), worded["release"]),
        ),
        pair_row(("SHA-256", worded["digest"])),
        pair_row((_("Against the paper copy"), ticks)),
        pair_row((_("Worked examples"), examples)),
        pair_row((_("Yearly check of standards"), looked_up or _("Not looked up yet"))),
        pair_row((pgettext("verification", "Conclusion"), wording.sentences(*worded["open_points"]) or clear)),
    ]
    if record:
        rows += [pair_row((pgettext("verification", "Remark"), record.remark))] if record.remark else []
        rows.append(
            pair_row((pgettext("verification", "Confirmed by"), f"{record.by_name} {station.date_of(record.at)}"))
        )
    return grid(rows, [32, 55] * 2, head=0, padding=4)


def _parts(parts: list[Worded]) -> Flowable:
    rows: list[Row] = [
        [
            pgettext("verification", "Part"),
            pgettext("verification", "Clause"),
            pgettext("verification", "Requirements and method"),
            pgettext("tick", "Finding"),
            pgettext("tick", "Checked by"),
        ]
    ]
    for part in parts:
        tick, differs = part["tick"], part["finding"] == "differs"
        stated = [Words(_requirement(one), LEFT.but(size=8)) for one in part["requirements"]]
        finding = part["finding_label"] + " *" * bool(part["made_on"])
        remark = tick and tick["remark"] and wording.labelled(pgettext("verification", "Remark"), tick["remark"])
        remarks = [Words(" ".join(remark.split()), LEFT.but(size=8, colour=RED if differs else INK))] if remark else []
        rows.append(
            [
                Box([Words(part["title"], LEFT), *_small(" · ".join(part["marks"]))]),
                part["clause"],
                Box([*stated, *_small(part["method"]), *remarks]),
                Box(finding, CELL.but(bold=differs), shade=RED_SHADE if differs else None),
                Box([Words(tick["name"], CELL), Words(tick["day"], SMALL)]) if tick else "",
            ]
        )
    return grid(rows, [33, 16, 85, 20, 20])


def _requirement(one: Worded) -> str:
    told = wording.labelled(one["label"], one["limit"]) if one["limit"] else one["label"]
    return f"{told} ({one['note']})" if one["note"] else told


def _carried(worded: Worded) -> Iterator[Flowable]:
    by_edition: dict[str, list[str]] = {}
    for part in worded["parts"]:
        if part["made_on"]:
            name = part["key"].partition(".")[2] or part["title"]
            by_edition.setdefault(part["made_on"], []).append(name)
    for edition, names in by_edition.items():
        note = _("* Checked on %(edition)s, unchanged since, and not checked again: %(parts)s.")
        other = _("That edition has another number.") if edition in worded["other_numbers"] else ""
        yield Words(wording.sentences(note % {"edition": edition, "parts": wording.listed(names)}, other), NOTE)


def _examples(worded: Worded) -> Iterator[Flowable]:
    how = _("Each figure is compared at the digits of the expected one, rounded by GB/T 8170.")
    yield Headed(Heading(_("Worked examples"), HEADING), Words(how if worded["examples"] else wording.NOTHING, NOTE))
    for number, example in enumerate(worded["examples"], 1):
        title = Words(f"{number}. {example['label']} — {example['state_label']}", SUBHEADING)
        first, *others = [Words(" ".join(note.split()), NOTE) for note in _about(example) if note]
        yield from (Headed(title, first), *others, Spacer(0, 2 * mm))
        if example["lines"]:
            yield _lines(example["lines"])
    if worded["runs"]:
        headings = [_("Date"), pgettext("examples run", "Occasion"), _("Tilth's release"), _("Worked examples")]
        rows = [
            [run["day"], run["occasion"], run["release"], str(run["count"]), str(run["open"])] for run in worded["runs"]
        ]
        table = grid([[*headings, pgettext("examples run", "Differing")], *rows], [3, 4, 4, 3, 2])
        yield pages.subsection(_("Earlier runs"), table)


def _about(example: Worded) -> Iterator[str]:
    earlier = example["written_for"] and _("written for %(edition)s") % {"edition": example["written_for"]}
    origin = (example["origin"], example["added"] and _who(example["added"]), example["taken_from"], earlier)
    yield wording.labelled(pgettext("example", "Comes from"), " · ".join(filter(None, origin)))
    yield example["source"] and wording.labelled(_("Source of the expected figures"), example["source"])
    yield from example["readings"]
    yield example["cause"]
    if decision := example["decision"]:
        yield wording.labelled(example["state_label"], f"{decision['remark']} · {_who(decision)}")
    for why in dict.fromkeys(line["why"] for line in example["lines"] if line["why"]):
        names = dict.fromkeys(line["label"] for line in example["lines"] if line["why"] == why)
        yield wording.labelled(f"{pgettext('example', 'Not compared')} · {why}", wording.listed(names))


def _lines(lines: list[Worded]) -> Flowable:
    headings = [
        pgettext("example", "Figure"),
        pgettext("example", "Expected"),
        pgettext("example", "Computed"),
        pgettext("example", "Comparison"),
    ]
    rows = list(map(_line, lines))
    if len(rows) <= _FEW_LINES:
        return grid([headings, *rows], [8, 3, 3, 3], padding=2)
    half = (len(rows) + 1) // 2
    paired = [[*left, *right] for left, right in zip_longest(rows[:half], rows[half:], fillvalue=[""] * 4)]
    head = [Box(heading, _FIGURE.but(bold=True)) for heading in headings]
    return grid([head * 2, *paired], [41, 14, 16, 16] * 2, padding=1.5, inset=2)


def _line(line: Worded) -> Row:
    differs = line["finding"] == "differs"
    name = " ".join(filter(None, (line["label"], line["unit"] and f"({line['unit']})", line["place"])))
    style, shade = (_FIGURE.but(bold=True, colour=RED), RED_SHADE) if differs else (_FIGURE, None)
    figures = (Box(line[key], style, shade=shade) for key in ("expected", "computed", "finding_label"))
    return [Box(name, _FIGURE.but(align="left"), shade=shade), *figures]


def _signatures(station: Station, worded: Worded, record: VerificationRecord | None) -> Flowable:
    checkers = dict.fromkeys(part["tick"]["name"] for part in worded["parts"] if part["tick"])
    confirmed = f"{record.by_name} {station.date_of(record.at)}" if record else ""
    row = [
        label(pgettext("tick", "Checked by")),
        Box(wording.listed(checkers), LEFT),
        label(pgettext("verification", "Confirmed by")),
        Box(confirmed, LEFT),
    ]
    return grid([row], [32, 55] * 2, head=0, padding=12, gap=0)


def _who(said: Worded) -> str:
    return f"{said['name']} {said['day']}"


def _small(text: str) -> list[Flowable]:
    return [Words(" ".join(text.split()), _SMALL_LEFT)] if text else []
