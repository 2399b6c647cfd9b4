import pytest


@pytest.fixture(autouse=True)
def _own_folders(settings, tmp_path):
    settings.DATA_DIR, settings.BACKUP_DIR = tmp_path, tmp_path / "backups"
    settings.MEDIA_ROOT, settings.KEYS_DIR = tmp_path / "files", tmp_path / "keys"
    settings.BACKUP_PASSPHRASE = settings.BACKUP_PASSPHRASE_FILE = ""
