"""Where an edition's verification stands at a station, for pages, the API and the record alike."""

import hashlib
from collections import Counter
from dataclasses import asdict
from functools import cached_property
from typing import Any

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from standards.engine.verifying import readings
from standards.engine.verifying.running import Line
from standards.models import Edition
from standards.refusals import local
from standards.verification import currency, examples, parts, ticks
from standards.verification.examples import STATE_LABELS, State, Tried
from standards.verification.lineage import differences
from standards.verification.models import CurrencyCheck, ExampleRun, Stated, Tick, VerificationRecord
from standards.verification.release import release
from standards.verification.ticks import Standing
from stations.models import Station

Worded = dict[str, Any]
RUNS_SHOWN = 5


class Verification:
    def __init__(self, station: Station, edition: Edition) -> None:
        self.station, self.edition = station, edition

    @cached_property
    def ticks(self) -> dict[str, Standing]:
        return ticks.standings(self.station.pk, self.edition)

    @cached_property
    def tried(self) -> list[Tried]:
        return examples.try_all(self.station.pk, self.edition)

    @cached_property
    def currency(self) -> CurrencyCheck | None:
        return currency.latest(self.station.pk, [self.edition]).get(self.edition.key)

    @cached_property
    def record(self) -> VerificationRecord | None:
        """The newest that was confirmed."""
        records = VerificationRecord.objects.filter(station=self.station, edition=self.edition)
        return records.defer("snapshot").order_by("sequence").last()

    @cached_property
    def counts(self) -> dict[str, int]:
        findings, states = Counter(one.finding for one in self.ticks.values()), Counter(t.state for t in self.tried)
        return {
            "parts": len(self.ticks),
            **{finding.value: findings[finding] for finding in Tick.Finding},
            "carried": sum(bool(one.made_on) for one in self.ticks.values()),
            "examples": len(self.tried) - states[State.WITHDRAWN],
            "agreeing": states[State.AGREES],
            "accepted": states[State.ACCEPTED],
            "open": sum(one.is_open for one in self.tried),
        }

    @cached_property
    def state(self) -> str:
        """Changes with anything that a supervisor confirms."""
        ticked = [(part, one.tick and one.tick.pk) for part, one in self.ticks.items()]
        tried = [(one.held.key, one.outcome.faults, one.decision and one.decision.pk) for one in self.tried]
        whole = (self.edition.digest, release(), ticked, tried, self.currency and self.currency.pk)
        return hashlib.sha256(repr(whole).encode()).hexdigest()[:16]

    @property
    def open_points(self) -> list[str]:
        counts = self.counts
        points = {
            "unchecked": _("Not checked against the paper copy: %(unchecked)d of %(parts)d."),
            "differs": _("Not matching the paper copy: %(differs)d."),
            "open": _("Worked examples that differ or cannot be read: %(open)d."),
        }
        found = [words % counts for name, words in points.items() if counts[name]]
        if not counts["agreeing"] + counts["accepted"] + counts["open"]:
            found.append(_("No worked example has been compared."))
        if self.currency and self.currency.answer != CurrencyCheck.Answer.CURRENT:
            found.append(_("The standard is no longer current."))
        return found

    def worded(self) -> Worded:
        """All of it as plain data, in the active language."""
        edition = self.edition
        runs = ExampleRun.objects.filter(station=self.station, edition=edition).order_by("-pk")
        return {
            "citation": edition.pack.citation(get_language()),
            "digest": edition.digest,
            "is_own": edition.is_own,
            "release": release(),
            "state": self.state,
            "counts": self.counts,
            "open_points": self.open_points,
            "other_numbers": list(map(currency.shown, ticks.other_numbers(edition, self.ticks))),
            "parts": [asdict(part) | self._tick(self.ticks[part.key]) for part in parts.parts_of(edition.pack)],
            "examples": [self.example(one) for one in self.tried],
            "runs": [self._run(run) for run in runs.exclude(occasion=ExampleRun.Occasion.CHANGE)[:RUNS_SHOWN]],
            "currency": self.currency and said_of_currency(self.station, self.currency),
        }

    def example(self, tried: Tried) -> Worded:
        held, outcome = tried.held, tried.outcome
        origins = {"own": _("The station's own"), "pack": _("In the pack"), "tilth": _("Built in")}
        earlier = held.written_for if held.written_for != self.edition else None
        listed = held.example and readings.listed(differences(held.written_for, self.edition).old, held.example)
        return {
            "key": held.key,
            "label": local(held.label),
            "source": local(held.example.source) if held.example else "",
            "origin": origins[held.key.partition("-")[0]],
            "added": held.own and said(self.station, held.own),
            "taken_from": held.own.taken_from if held.own else "",
            "written_for": currency.shown(ticks.named(earlier)) if earlier else "",
            "state": tried.state.value,
            "state_label": str(STATE_LABELS[tried.state]),
            "cause": local(outcome.cause) if outcome.cause else "",
            "decision": tried.decision and said(self.station, tried.decision),
            "readings": [local(line) for line in listed or ()],
            "lines": [worded_line(line) for line in outcome.lines],
            "counts": {finding: len(outcome.having(finding)) for finding in ("agrees", "differs", "set_aside")},
        }

    def _tick(self, standing: Standing) -> Worded:
        return {
            "finding": standing.finding.value,
            "finding_label": str(standing.finding.label),
            "tick": standing.tick and said(self.station, standing.tick),
            "made_on": currency.shown(standing.made_on),
            "has_changed": standing.has_changed,
        }

    def _run(self, run: ExampleRun) -> Worded:
        return {
            "day": str(self.station.date_of(run.at)),
            "release": run.release,
            "occasion": run.get_occasion_display(),
            "count": run.count,
            "open": run.open_count,
        }


def said(station: Station, row: Stated) -> Worded:
    return {"name": row.by_name, "day": str(station.date_of(row.at)), "remark": row.remark}


def said_of_currency(station: Station, check: CurrencyCheck) -> Worded:
    stated = {name: getattr(check, name) for name in ("standard", "answer", "replaced_by")}
    return said(station, check) | stated | {"number": currency.shown(check.number), "words": currency.in_words(check)}


def worded_line(line: Line) -> Worded:
    labels = {
        "agrees": STATE_LABELS[State.AGREES],
        "differs": STATE_LABELS[State.DIFFERS],
        "set_aside": STATE_LABELS[State.IDLE],
    }
    words = {name: local(getattr(line, name)) for name in ("label", "place", "expected", "computed")}
    finding = {"finding": line.finding, "finding_label": str(labels[line.finding])}
    return {"key": line.key, **words, "unit": line.unit, **finding, "why": local(line.why) if line.why else ""}
