"""Which stored files and keys a database names, read from its tables as a backup of any release holds them."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

Row = dict[str, Any]

DIGEST = re.compile(r"[0-9a-f]{64}")
GIVEN_UP = "files given up"

_ATTACHMENT = "photo or file 照片或附件"
_CERTIFICATE = "calibration certificate 校准证书"
_DOCUMENT = "issued PDF 已签发的 PDF"
_IMPORT = "imported file 导入的文件"
_PAPER = "filed paper 归档材料"
_SIGNATURE = "signature picture 签名图片"
_LETTERHEAD = {"logo": "logo 机构标志", "seal": "seal 印章", "accreditation_mark": "accreditation mark 资质标志"}
_IN_RESULT = "instruments.*.certificates.*.file_digest"

# By table: each column that holds a stored file's digest, or the way to one inside a column of JSON, and what the file
# is. A file that several rows name is described by the first table here.
PLACES: dict[str, dict[str, str]] = {
    "reports_document": {"digest": _DOCUMENT},
    "trials_attachment": {"digest": _ATTACHMENT},
    "trials_paper": {"digest": _PAPER},
    "trials_import": {"sha256": _IMPORT},
    "stations_calibration": {"file_digest": _CERTIFICATE},
    "stations_user": {"signature_picture": _SIGNATURE},
    "reports_letterhead": _LETTERHEAD,
    "reports_storedsnapshot": {
        "payload.photos.*.digest": _ATTACHMENT,
        "payload.signatures.*.picture": _SIGNATURE,
        f"payload.result.{_IN_RESULT}": _CERTIFICATE,
        **{f"payload.letterhead.{name}": what for name, what in _LETTERHEAD.items()},
    },
    "trials_result": {f"payload.{_IN_RESULT}": _CERTIFICATE},
    "stations_auditentry": {
        "payload.file": _DOCUMENT,
        "payload.attachment.digest": _ATTACHMENT,
        "payload.paper.digest": _PAPER,
        "payload.sha256": _IMPORT,
        "payload.facts.file_digest": _CERTIFICATE,
        "payload.picture": _SIGNATURE,
        "payload.signer.picture": _SIGNATURE,
        **{f"payload.changes.{name}.*": what for name, what in _LETTERHEAD.items()},
    },
}
# The rows that files belong to, by the column that points to them.
_OWNERS = {
    "reports_report": "report_id",
    "trials_inspection": "inspection_id",
    "stations_instrument": "instrument_id",
    "stations_station": "station_id",
}
_KEYED = ("reports_signingkey", "reports_stampauthority", "stations_authenticator")
TABLES = frozenset({*PLACES, *_OWNERS, *_KEYED})
# A row that names files only in its payload is not worth parsing unless it holds one of the keys that lead to them.
_SIGNS = {
    table: {place.removesuffix(".*").rpartition(".")[2].encode() for place in places}
    for table, places in PLACES.items()
    if all(place.startswith("payload.") for place in places)
}
_SIGNS["stations_auditentry"].add(GIVEN_UP.encode())
_RANKS = {table: rank for rank, table in enumerate([*PLACES, *_KEYED])}


def member_of(digest: str) -> str:
    return f"files/{digest[:2]}/{digest}"


@dataclass(frozen=True, slots=True)
class _Use:
    rank: int
    what: str
    title: str
    owner: tuple[str, str] | None


class Named:
    """Give it the tables in any order. Files and keys go by their names in an archive."""

    def __init__(self) -> None:
        self.uses: dict[str, _Use] = {}
        # Those that the operator has declared lost for good.
        self.given_up: set[str] = set()
        self._owners: dict[tuple[str, str], str] = {}

    def read(self, table: str, columns: Sequence[str], lines: Iterable[bytes]) -> None:
        if table not in TABLES:
            return
        signs = _SIGNS.get(table)
        for line in lines:
            if signs and not any(sign in line for sign in signs):
                continue
            row = dict(zip(columns, json.loads(line), strict=True))
            if table in _OWNERS:
                self._owners[_OWNERS[table], _plain(row["id"])] = _owner_title(table, row)
                continue
            for name, what in [*_keys(table, row), *self._files(table, row)]:
                if name not in self.uses or _RANKS[table] < self.uses[name].rank:
                    self.uses[name] = _Use(_RANKS[table], what, _title(row), _owner(row))

    def expect_keys(self, names: Iterable[str]) -> None:
        """Keys that no row names, such as that of https, matter too."""
        for name in names:
            if name.startswith("keys/"):
                self.uses.setdefault(name, _Use(len(_RANKS), "key of this installation 本系统的密钥", "", None))

    def describe(self, name: str) -> str:
        use = self.uses[name]
        owner = self._owners.get(use.owner, "") if use.owner else ""
        text = " · ".join(filter(None, [owner, use.what, use.title]))
        return "".join(filter(str.isprintable, text))

    def _files(self, table: str, row: Row) -> Iterator[tuple[str, str]]:
        if "payload" in row:
            row = row | {"payload": _parsed(row["payload"])}
        if row.get("action") == GIVEN_UP:
            self.given_up |= {member_of(digest) for digest in _digests(row, ["payload", "files", "*"])}
        for place, what in PLACES.get(table, {}).items():
            for digest in _digests(row, place.split(".")):
                yield member_of(digest), what


def _keys(table: str, row: Row) -> Iterator[tuple[str, str]]:
    # A retired key's file is deleted on purpose.
    if table == "reports_signingkey" and not row["retired_at"]:
        yield f"keys/signing/{row['id']}-{row['fingerprint'][:16]}.pem", "signing key 签名密钥"
    elif table == "reports_stampauthority" and row["username"]:
        yield f"keys/time-stamps/{row['id']}.password", "password of the time-stamp authority 时间戳服务的密码"
    elif table == "stations_authenticator":
        yield "keys/secret-key", "key of two-step sign-in 两步验证所用的密钥"


def _parsed(payload: str) -> Any:
    """A payload that cannot be read names nothing. `verify_audit` is what reports it."""
    try:
        return json.loads(payload)
    except ValueError:
        return None


def _digests(value: Any, way: Sequence[str]) -> Iterator[str]:
    if not way:
        if isinstance(value, str) and DIGEST.fullmatch(value):
            yield value
    elif way[0] == "*" and isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _digests(item, way[1:])
    elif isinstance(value, dict):
        yield from _digests(value.get(way[0]), way[1:])


def _title(row: Row) -> str:
    if "chain_id" in row:
        return f"audit trail 审计记录 #{row['position']} ({row['action']})"
    return " ".join(str(row[column]) for column in ("name", "number", "kind", "language") if row.get(column))


def _owner(row: Row) -> tuple[str, str] | None:
    if "chain_id" in row:
        kind, _, key = row["chain_id"].partition(":")
        return f"{kind}_id", _plain(key)
    return next(((column, _plain(row[column])) for column in _OWNERS.values() if row.get(column)), None)


def _plain(key: object) -> str:
    """A backup holds a UUID with or without its hyphens."""
    return str(key).replace("-", "")


def _owner_title(table: str, row: Row) -> str:
    if table == "trials_inspection":
        return f"JY-{row['sequence']:05d} {row['model']}"
    return str(row.get("number") or row.get("code") or row["name"])
