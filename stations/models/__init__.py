"""The tables of stations, people, manufacturers, instruments, the audit log and jobs."""

from stations.models.audit import AuditChain, AuditEntry
from stations.models.instruments import Calibration, Instrument
from stations.models.jobs import Job
from stations.models.makers import MachineModel, Manufacturer
from stations.models.notices import Notice
from stations.models.people import ApiToken, Authenticator, PasswordLink, User
from stations.models.station import Station

__all__ = [
    "ApiToken",
    "AuditChain",
    "AuditEntry",
    "Authenticator",
    "Calibration",
    "Instrument",
    "Job",
    "MachineModel",
    "Manufacturer",
    "Notice",
    "PasswordLink",
    "Station",
    "User",
]
