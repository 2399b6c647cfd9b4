"""Whether a backup would be lost together with the data."""

import os
import sys
from pathlib import Path

from django.conf import settings


def shares_the_datas_disk(place: Path) -> bool:
    try:
        return _disk(place) == _disk(Path(settings.DATA_DIR))
    except (OSError, StopIteration):
        return False


def _disk(place: Path) -> int | Path:
    """Linux also tells which disk a partition is on. Elsewhere each volume counts as a disk."""
    place = place.resolve()
    device = next(path for path in (place, *place.parents) if path.exists()).stat().st_dev
    if sys.platform != "linux":
        return device
    block = Path(f"/sys/dev/block/{os.major(device)}:{os.minor(device)}").resolve()
    return block.parent if (block / "partition").exists() else block
