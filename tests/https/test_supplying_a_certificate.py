import datetime as dt

import pytest
from cryptography import x509
from cryptography.x509.oid import AuthorityInformationAccessOID, ExtendedKeyUsageOID

from stations.operation import status
from stations.operation.https import listening
from stations.operation.https.authority import PEM, Authority
from stations.operation.https.keepers import SuppliedKeeper
from stations.operation.https.problems import Unusable, in_both_languages
from tests.https.support import bought, handshake, key_pem

NAME = "tilth.example.org"
ISSUERS_PLACE = x509.AuthorityInformationAccess(
    [
        x509.AccessDescription(
            AuthorityInformationAccessOID.CA_ISSUERS, x509.UniformResourceIdentifier("http://a.invalid")
        )
    ]
)


@pytest.fixture
def seller(computer):
    return Authority.make([NAME])


@pytest.fixture
def keeper(tmp_path):
    return SuppliedKeeper(tmp_path / "certificate.pem", tmp_path / "key.pem")


def supply(keeper, key, *certificates, password=None):
    keeper.key_file.write_bytes(key_pem(key, password))
    keeper.file.write_bytes(b"".join(one.public_bytes(PEM) for one in certificates))


FAULTS = {
    "does not belong": lambda keeper, seller: supply(keeper, bought(seller)[0], bought(seller)[1], seller.issuer),
    "expired on": lambda keeper, seller: supply(keeper, *bought(seller, NAME, (-90, -1)), seller.issuer),
    "not valid until": lambda keeper, seller: supply(keeper, *bought(seller, NAME, (2, 90)), seller.issuer),
    "lacks the certificate of its issuer": lambda keeper, seller: supply(
        keeper, *bought(seller, NAME, (-1, 90), ISSUERS_PLACE)
    ),
    "give the file with the full chain": lambda keeper, seller: supply(keeper, *bought(seller), seller.root),
    "not a server's": lambda keeper, seller: supply(
        keeper, *bought(seller, NAME, (-1, 90), x509.ExtendedKeyUsage([ExtendedKeyUsageOID.CLIENT_AUTH])), seller.issuer
    ),
    "has a password": lambda keeper, seller: supply(keeper, *bought(seller), seller.issuer, password=b"secret"),
    "no certificate in PEM form": lambda keeper, seller: keeper.file.write_bytes(b"\x30\x82"),
    "no RSA or ECDSA private key": lambda keeper, seller: keeper.key_file.write_bytes(b""),
    "cannot be read": lambda keeper, seller: keeper.key_file.unlink(),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_faulty_file_stops_a_start_and_never_displaces_a_good_certificate(keeper, seller, cause):
    key, good = bought(seller)
    supply(keeper, key, good, seller.issuer)
    keeper.start()
    FAULTS[cause](keeper, seller)
    keeper.refresh()
    assert cause.lower() in in_both_languages(keeper.warnings[0]).lower()
    assert handshake(keeper.context, seller.root, NAME) == good
    with pytest.raises(Unusable, match=f"(?i){cause}"):
        SuppliedKeeper(keeper.file, keeper.key_file).start()


def test_a_lone_certificate_of_a_private_authority_is_served_with_a_warning(keeper, seller):
    supply(keeper, *bought(seller))
    keeper.start()
    assert "lacks the certificate of its issuer" in in_both_languages(keeper.warnings[0])


def test_the_status_warns_of_a_lapse_until_the_file_is_replaced(keeper, seller, computer, people, monkeypatch):
    monkeypatch.setattr(listening, "current", listening.Listening("0.0.0.0", 8000, 8000, keeper))

    def warnings():
        keeper.refresh()
        return [text for text in status.look(people.admin).warnings if keeper.file.name in text]

    supply(keeper, *bought(seller), seller.issuer)
    assert warnings() == []
    computer.now += dt.timedelta(days=75)
    assert str(keeper.expires_at.date()) in warnings()[0]
    key, successor = bought(seller, NAME, (-1, 180))
    supply(keeper, key, seller.issuer, successor)
    assert warnings() == []
    assert handshake(keeper.context, seller.root, NAME) == successor
