"""Invented kinds of inspection: the spring-tooth harrow with three more, and a standard that has only its own."""

import re
from functools import cache

from standards.engine.calculating.examples import example_record
from standards.engine.pack.loading import builtin_sources, load_pack

HARROW = "spring-tooth-harrow"
_KINDS = """
kinds:
  type: {}
  factory: {}
  promotion_appraisal:
    label: 推广鉴定 | Promotion appraisal
    rule: all
    clause: "9.1"
    drawn: false
    without: [site_rules]
    reasons: [changed]
  spot_check:
    label: 监督抽查 | Spot check
    rule: classes
    counts_as_type: true
    plan:
      clause: "9.2"
      sample_size: 1
      classes: {A: {aql: 6.5, ac: 0, re: 1}, B: {aql: 6.5, ac: 0, re: 1}, C: {aql: 40, ac: 1, re: 2}}
  repair: {label: 修后检验 | After repair, rule: all, covers: machine, certificate: false}
"""
APPRAISAL = "promotion_appraisal"
SIEVE = """
format: tilth-pack/1
key: hand-sieve
title: 手摇筛（虚构的示例）
machine: 手摇筛
kinds:
  appraisal: {label: 专项鉴定, rule: all, drawn: false}
product:
  model: {label: 产品型号, type: text}
checks:
  guard: {label: 防护罩, clause: 2, instruction: 齿轮有防护罩。}
items:
  safety: {label: 安全要求, clause: 2, instruction: 目测。, criteria: [{check: guard}]}
"""


def harrow_source():
    """Every item is in the appraisal and the spot check too, and each factory item is inspected after a repair."""

    def with_kinds(item):
        repair = ", repair" if "factory: true" in item[0] else ""
        return f"{item[0]}    kinds: [type, {APPRAISAL}, spot_check{repair}]\n"

    return re.sub(r"(?m)^  [ABC]\d:\n(?:    .*\n)+", with_kinds, builtin_sources()[HARROW]) + _KINDS


@cache
def harrow():
    return load_pack(harrow_source(), "harrow.yaml")


def harrow_record(kind):
    """The synthetic example, which passes, as an inspection of this kind."""
    record = example_record(HARROW, "type" if harrow().kind(kind).covers_model else "factory") | {"kind": kind}
    record.pop("reason", None)
    return record | {"samples": record["samples"][: harrow().kind(kind).sample_size]}


def sieve_record(**checks):
    return {
        "format": "tilth-record/1",
        "standard": "hand-sieve",
        "kind": "appraisal",
        "product": {"model": "SYNTHETIC-1"},
        "samples": [{"serial": "SYN-01", "checks": checks}],
    }
