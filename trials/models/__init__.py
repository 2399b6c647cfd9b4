"""The tables of inspections, their readings and files, and the portal."""

from trials.models.attachments import Attachment
from trials.models.authorisations import Authorisation, Duty
from trials.models.impact import ApprovedFigures, ImpactFinding, ImpactRun
from trials.models.imports import Import, ImportLayout
from trials.models.inspection import Inspection, Result, SampleMachine, State, TeamMember, Verdict
from trials.models.kinds import Kind
from trials.models.list_imports import ListImport
from trials.models.papers import Paper
from trials.models.portal import InspectionRequest, Objection
from trials.models.readings import MeasurementPoint, Reading, ReliabilityEvent

__all__ = [
    "ApprovedFigures",
    "Attachment",
    "Authorisation",
    "Duty",
    "ImpactFinding",
    "ImpactRun",
    "Import",
    "ImportLayout",
    "Inspection",
    "InspectionRequest",
    "Kind",
    "ListImport",
    "MeasurementPoint",
    "Objection",
    "Paper",
    "Reading",
    "ReliabilityEvent",
    "Result",
    "SampleMachine",
    "State",
    "TeamMember",
    "Verdict",
]
