"""Import paths that a release had, and where their code is now. Nothing in the project uses the old ones."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

# A package takes its modules along. A module that was split has each of its parts here, the main one first.
MOVED: dict[str, str | tuple[str, ...]] = {
    "standards.engine.calculation": "standards.engine.calculating.calculation",
    "standards.engine.comparison": "standards.engine.explaining.comparison",
    "standards.engine.describe": "standards.engine.explaining.describe",
    "standards.engine.designation": "standards.engine.calculating.designation",
    "standards.engine.deviations": "standards.engine.judging.deviations",
    "standards.engine.exact": "standards.engine.numbers.exact",
    "standards.engine.exactjson": "standards.engine.numbers.exactjson",
    "standards.engine.examples": "standards.engine.calculating.examples",
    "standards.engine.fields": (
        "standards.engine.pack.fields",
        "standards.engine.numbers.parsing",
        "standards.engine.pack.rows",
    ),
    "standards.engine.formula": "standards.engine.pack.formula",
    "standards.engine.inspection": "standards.engine.calculating.inspection",
    "standards.engine.intervals": "standards.engine.explaining.intervals",
    "standards.engine.items": "standards.engine.judging.items",
    "standards.engine.judge": "standards.engine.judging.judge",
    "standards.engine.limits": "standards.engine.calculating.limits",
    "standards.engine.loading": "standards.engine.pack.loading",
    "standards.engine.margins": "standards.engine.explaining.margins",
    "standards.engine.missing": "standards.engine.judging.missing",
    "standards.engine.needs": "standards.engine.judging.needs",
    "standards.engine.outlook": "standards.engine.explaining.outlook",
    "standards.engine.plaintext": "standards.engine.explaining.plaintext",
    "standards.engine.plainyaml": "standards.engine.pack.plainyaml",
    "standards.engine.plans": "standards.engine.calculating.plans",
    "standards.engine.record": "standards.engine.calculating.record",
    "standards.engine.remarks": "standards.engine.judging.remarks",
    "standards.engine.risks": "standards.engine.acceptance.risks",
    "standards.engine.rounding": "standards.engine.numbers.rounding",
    "standards.engine.sampling": "standards.engine.acceptance.sampling",
    "standards.engine.schema": (
        "standards.engine.pack.schema",
        "standards.engine.pack.parts",
        "standards.engine.pack.sheets",
        "standards.engine.pack.criteria",
        "standards.engine.pack.fields",
        "standards.engine.pack.primitives",
    ),
    "standards.engine.series": "standards.engine.explaining.series",
    "standards.engine.shapes": "standards.engine.pack.shapes",
    "standards.engine.statistics": "standards.engine.numbers.statistics",
    "standards.engine.table": "standards.engine.explaining.table",
    "standards.engine.trace": "standards.engine.explaining.trace",
    "standards.engine.validation": (
        "standards.engine.pack.validation.stages",
        "standards.engine.pack.validation.common",
        "standards.engine.pack.validation.whole",
        "standards.engine.pack.validation.sheets",
        "standards.engine.pack.validation.criteria",
    ),
    "standards.engine.vocabulary": "standards.engine.pack.vocabulary",
    "standards.engine.workload": "standards.engine.pack.workload",
    "stations.accounts": "stations.identity.accounts",
    "stations.backups": "stations.operation.backups",
    "stations.broker": "stations.operation.broker",
    "stations.data_folder": "stations.operation.data_folder",
    "stations.first_start": "stations.identity.first_start",
    "stations.installation": "stations.identity.installation",
    "stations.jobs": "stations.operation.jobs",
    "stations.mail": "stations.operation.mail",
    "stations.passwords": "stations.identity.passwords",
    "stations.people": "stations.identity.people",
    "stations.signing": "stations.identity.reauthentication",
    "stations.status": "stations.operation.status",
    "stations.throttle": "stations.identity.throttle",
    "stations.two_step": "stations.identity.two_step",
    "trials.announcements": "trials.signing.announcements",
    "trials.attachments": "trials.entry.attachments",
    "trials.calibration": ("trials.equipment.instrument_register", "trials.judging.rechecks"),
    "trials.cells": "trials.entry.cells",
    "trials.drawing": "trials.samples.drawing",
    "trials.exports": "trials.importing.exports",
    "trials.impact": "trials.analysis.impact",
    "trials.import_changes": "trials.importing.import_changes",
    "trials.import_plans": "trials.importing.import_plans",
    "trials.imports": "trials.importing.imports",
    "trials.inspections": "trials.entry.inspections",
    "trials.instruments": "trials.equipment.instrument_fitness",
    "trials.lots": "trials.samples.lots",
    "trials.makers": "trials.clients.makers",
    "trials.margins": "trials.analysis.margins",
    "trials.overview": "trials.analysis.overview",
    "trials.places": "trials.entry.places",
    "trials.portal": "trials.clients.portal",
    "trials.progress": "trials.clients.progress",
    "trials.readings": "trials.entry.readings",
    "trials.records": "trials.entry.records",
    "trials.register_audit": "trials.equipment.register_audit",
    "trials.results": "trials.judging.results",
    "trials.sampling": "trials.samples.draw_history",
    "trials.scrutiny": "trials.judging.scrutiny",
    "trials.setup": "trials.entry.setup",
    "trials.snapshots": "trials.entry.device_copies",
    "trials.spreadsheets": "trials.importing.spreadsheets",
    "trials.spreadsheets.xls": "trials.importing.spreadsheets.filetypes.xls",
    "trials.spreadsheets.xlsx": "trials.importing.spreadsheets.filetypes.xlsx",
    "trials.uses": "trials.equipment.uses",
    "trials.verification": "trials.signing.audit_replay",
    "trials.workflow": "trials.signing.workflow",
}


def install(app: str) -> None:
    """Each app calls it as it is imported."""
    # First, or a module of a moved package would be found in its new folder and run a second time.
    if not any(isinstance(finder, _OldPaths) for finder in sys.meta_path):
        sys.meta_path.insert(0, _OldPaths())
    for package in {old.rpartition(".")[0] for old in MOVED if old.startswith(f"{app}.")}:
        vars(import_module(package))["__getattr__"] = partial(_as_attribute, package)


def _as_attribute(package: str, name: str) -> ModuleType:
    """A program could reach a module through its package, once some other module had imported it."""
    if f"{package}.{name}" not in MOVED:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return import_module(f"{package}.{name}")


def _now_at(path: str) -> str | tuple[str, ...] | None:
    package, _dot, module = path.rpartition(".")
    if path in MOVED or not isinstance(moved_package := MOVED.get(package), str):
        return MOVED.get(path)
    return now if find_spec(now := f"{moved_package}.{module}") else None


class _SplitModule(ModuleType):
    """It holds the names of all its parts. Setting one, as a test's patch does, sets it in the parts too."""

    def __setattr__(self, name: str, value: object) -> None:
        for part in map(import_module, MOVED[self.__name__]):
            if not name.startswith("__") and name in vars(part):
                setattr(part, name, value)
        super().__setattr__(name, value)


class _OldPaths(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if _now_at(name) else None

    def exec_module(self, module: ModuleType) -> None:
        now = _now_at(module.__name__)
        if isinstance(now, str):
            # The very same module, so that its classes and its state exist once.
            sys.modules[module.__name__] = import_module(now)
            return
        for part in reversed(now or ()):
            vars(module).update({name: value for name, value in vars(import_module(part)).items() if name[0] != "_"})
        module.__class__ = _SplitModule
