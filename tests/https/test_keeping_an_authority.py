import datetime as dt
import io
import shutil
import ssl

import pytest
from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID
from django.core.management import call_command
from django.utils import translation

from stations.operation.https import store
from stations.operation.https.keepers import OwnKeeper
from stations.operation.https.problems import Unusable
from tests.https.support import handshake


def started(*further_names, is_installed=True):
    keeper = OwnKeeper("0.0.0.0", further_names)
    keeper.start()
    if is_installed:
        store.note_given_out(keeper.authority)
    return keeper


def warnings_of(keeper):
    keeper.refresh()
    with translation.override("en"):
        return " ".join(map(str, keeper.warnings))


def test_a_servers_certificate_meets_the_rules_of_phones(computer):
    keeper = started("tilth.lan")
    for name in ("192.168.1.20", "tilth.lan", "office.local", "localhost", "127.0.0.1"):
        leaf = handshake(keeper.context, keeper.authority.root, name)
    assert leaf.not_valid_after_utc - leaf.not_valid_before_utc < dt.timedelta(days=398)
    assert leaf.not_valid_before_utc < computer.now - dt.timedelta(days=200)
    assert leaf.signature_hash_algorithm.name == "sha256"
    for certificate in (leaf, keeper.authority.issuer, keeper.authority.root):
        uses = certificate.extensions.get_extension_for_class(x509.ExtendedKeyUsage).value
        assert list(uses) == [ExtendedKeyUsageOID.SERVER_AUTH]


@pytest.mark.parametrize(
    "other",
    [
        "example.org",
        "mail.office",
        "printer.local",
        "eviltilth.lan",
        "8.8.8.8",
        "192.168.2.20",
        "2606:4700::1",
        "1.2.3.5",
    ],
)
def test_the_stored_key_cannot_vouch_for_another_site(computer, tmp_path, other):
    authority = started("tilth.lan", "1.2.3.4").authority
    (tmp_path / "forged.pem").write_bytes(authority.issue([other], computer.now))
    server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.load_cert_chain(tmp_path / "forged.pem")
    with pytest.raises(ssl.SSLCertVerificationError, match="permitted subtree violation"):
        handshake(server, authority.root, other)


def test_a_device_that_ignores_a_roots_constraints_meets_them_again_below_it(computer):
    authority = started().authority
    of_root, of_issuer = (
        one.extensions.get_extension_for_class(x509.NameConstraints) for one in (authority.root, authority.issuer)
    )
    assert of_root.critical
    assert of_issuer == of_root
    [file] = store.stored().values()
    assert file.read_text().count("BEGIN PRIVATE KEY") == 1
    assert authority.key.public_key() != authority.root.public_key()


def test_a_new_address_on_the_same_network_needs_nothing_of_the_phones(computer, caplog):
    keeper = started()
    root, computer.addresses = keeper.authority.root, ["192.168.1.77/24", "10.8.0.2/24"]
    assert warnings_of(keeper) == ""
    assert handshake(keeper.context, root, "192.168.1.77")
    assert "changed from 192.168.1.20 to 192.168.1.77" in caplog.text


def test_another_network_is_told_and_one_command_mends_it(computer):
    keeper = started()
    first, computer.addresses = keeper.authority, ["10.1.2.3/8"]
    assert "https does not work at 10.1.2.3" in warnings_of(keeper)
    assert handshake(keeper.context, first.root, "office.local")
    call_command("https_authority", "--new", stdout=io.StringIO())
    assert warnings_of(keeper) == ""
    assert keeper.authority.scope == ["10.1.0.0/16", "office.local"]
    assert handshake(keeper.context, keeper.authority.root, "10.1.2.3")
    call_command("https_authority", "--use", store.key_of(first), stdout=io.StringIO())
    assert started().authority.root == first.root


def test_an_authority_that_no_device_has_fetched_is_simply_replaced(computer):
    computer.addresses = []
    keeper = started(is_installed=False)
    computer.addresses = ["10.1.2.3/24"]
    assert warnings_of(keeper) == ""
    assert handshake(keeper.context, keeper.authority.root, "10.1.2.3")


@pytest.mark.parametrize("wrong_year", [2001, 2062])
def test_an_authority_made_under_a_wrong_clock_works_once_that_is_set(computer, wrong_year):
    true, computer.now = computer.now, dt.datetime(wrong_year, 1, 1, tzinfo=dt.UTC)
    keeper = started()
    root, computer.now = keeper.authority.root, true
    assert warnings_of(keeper) == ""
    assert handshake(keeper.context, root, "192.168.1.20")


def test_a_clock_that_has_lost_its_time_is_told_and_cuts_off_no_phone(computer):
    root = started().authority.root
    computer.now = dt.datetime(2001, 1, 1, tzinfo=dt.UTC)
    keeper = started()
    assert "date is 2001-01-01" in warnings_of(keeper)
    assert handshake(keeper.context, root, "192.168.1.20")


def test_the_certificate_is_renewed_long_before_it_lapses(computer):
    keeper = started()
    computer.now += dt.timedelta(days=30)
    keeper.refresh()
    leaf = handshake(keeper.context, keeper.authority.root, "192.168.1.20")
    assert leaf.not_valid_after_utc > computer.now + dt.timedelta(days=180)


@pytest.mark.parametrize("is_installed", [True, False])
def test_after_a_restore_the_authority_that_phones_trust_is_served(computer, settings, tmp_path, is_installed):
    backed_up = started().authority
    shutil.copytree(settings.KEYS_DIR, tmp_path / "backup")
    shutil.rmtree(settings.DATA_DIR)
    present = started(is_installed=is_installed).authority
    shutil.copytree(tmp_path / "backup", settings.KEYS_DIR, dirs_exist_ok=True)
    assert started().authority.root == (present if is_installed else backed_up).root
    assert len(store.stored()) == 2


def test_a_damaged_authority_is_named_and_never_replaced_in_silence(computer):
    keeper = started()
    [file] = store.stored().values()
    file.write_text("damaged")
    assert f"{file} is missing or damaged" in warnings_of(keeper)
    assert handshake(keeper.context, keeper.authority.root, "192.168.1.20")
    with pytest.raises(Unusable, match="https_authority --new"):
        started()
