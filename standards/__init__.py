"""Standards as data: the packs, the engine that judges by them, and a station's stored editions."""

from stations import moved

moved.install(__name__)
