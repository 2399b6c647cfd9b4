"""`backup` beside a running server, with a technician at work meanwhile; and again with a station's photos."""

import random
import time
import uuid
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from django.utils import timezone

from benchmarks.figures import Figure, elapsed_ms
from benchmarks.province import Province
from stations import files
from tests.support.clients import depth_writes, succeeded
from tests.support.processes import Api, Installation
from trials.models import Attachment, Inspection

PHOTOS, PHOTO_BYTES = 2000, 500_000
PAUSE_S, READINGS_A_SAVE = 0.25, 5


def measure(
    installation: Installation, province: Province, client: Api, draft: Inspection, small: bool
) -> Iterator[Figure]:
    archive, saves_ms = installation.folder / "backup.zip", list[float]()

    def back_up_s() -> float:
        archive.unlink(missing_ok=True)
        with ThreadPoolExecutor(1) as operator:
            backing_up = operator.submit(elapsed_ms, partial(installation.manage, "backup", archive))
            while not backing_up.done():
                first = READINGS_A_SAVE * len(saves_ms)
                saves_ms.append(elapsed_ms(partial(_save, client, draft, range(first, first + READINGS_A_SAVE))))
                time.sleep(PAUSE_S)
        return backing_up.result() / 1000

    took_s, count = back_up_s(), Inspection.objects.count()
    database_mb = sum(file.stat().st_size for file in installation.data.glob("tilth.sqlite3*")) / 1e6
    note = f"{archive.stat().st_size / 1e6:.0f} MB, of a database of {database_mb:.0f} MB"
    yield Figure(f"`backup` of {count:,} inspections", took_s, "s", 5, note=note)
    yield Figure("… the slowest save meanwhile", max(saves_ms), target_b=20, note=f"of {len(saves_ms)}")

    photos, earlier = PHOTOS // 100 if small else PHOTOS, len(saves_ms)
    _add_photos(province, photos)
    took_s = back_up_s()
    note = f"{PHOTO_BYTES // 1000} kB each; {archive.stat().st_size / 1e6:,.0f} MB in all"
    yield Figure(f"`backup` of those and {photos:,} photos", took_s, "s", note=note)
    yield Figure(
        "… the slowest save meanwhile", max(saves_ms[earlier:]), target_b=20, note=f"of {len(saves_ms) - earlier}"
    )
    archive.unlink()


def _save(client: Api, draft: Inspection, points: range) -> None:
    answer = client.post(f"inspections/{draft.pk}/readings/", json={"writes": depth_writes(points, draft.revision)})
    assert {outcome["outcome"] for outcome in succeeded(answer).json()["outcomes"]} == {"saved"}


def _add_photos(province: Province, count: int) -> None:
    """Noise that begins as a JPEG does. A backup never looks further into a file."""
    chance = random.Random(count)
    Attachment.objects.bulk_create(
        Attachment(
            inspection=province.drafts[number % len(province.drafts)],
            upload_id=uuid.uuid4(),
            name=f"{number}.jpg",
            media_type="image/jpeg",
            size_bytes=PHOTO_BYTES,
            digest=files.store(b"\xff\xd8\xff" + chance.randbytes(PHOTO_BYTES - 3)),
            revision=1,
            added_by=province.technician,
            added_at=timezone.now(),
        )
        for number in range(count)
    )
