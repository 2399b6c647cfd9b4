import pytest

from tests.releases.stored import RELEASES, opened_backup


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_a_committed_backup_holds_no_key(release):
    with opened_backup(release) as backup:
        members = {name: backup.read(name) for name in backup.namelist()}
    assert {content for name, content in members.items() if name.startswith("keys/")} == {b""}
    assert [name for name, content in members.items() if b"PRIVATE KEY" in content] == []
