"""What every app rests on: stations, people, access, the audit log, files and jobs."""

from stations import moved

moved.install(__name__)
