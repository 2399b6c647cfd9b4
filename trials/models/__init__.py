from trials.models.attachments import *  # noqa: F403
from trials.models.impact import *  # noqa: F403
from trials.models.imports import *  # noqa: F403
from trials.models.inspection import Inspection, Kind, Result, SampleMachine, State, Verdict
from trials.models.portal import *  # noqa: F403
from trials.models.readings import MeasurementPoint, Reading, ReliabilityEvent

__all__ = [
    "Inspection",
    "Kind",
    "MeasurementPoint",
    "Reading",
    "ReliabilityEvent",
    "Result",
    "SampleMachine",
    "State",
    "Verdict",
]
