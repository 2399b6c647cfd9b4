import datetime as dt
import ssl
from contextlib import suppress

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from stations.operation.https.authority import PEM


def handshake(server, root, name):
    """A device that trusts `root` alone meets the server as `name`, in memory. Returns the certificate shown."""
    device = ssl.create_default_context(cadata=root.public_bytes(PEM).decode())
    device.verify_flags |= ssl.VERIFY_X509_STRICT
    there, back = ssl.MemoryBIO(), ssl.MemoryBIO()
    sides = [device.wrap_bio(back, there, server_hostname=name), server.wrap_bio(there, back, server_side=True)]
    for side in sides * 2:
        with suppress(ssl.SSLWantReadError):
            side.do_handshake()
    return x509.load_der_x509_certificate(sides[0].getpeercert(binary_form=True))


def key_pem(key, password=None):
    lock = serialization.BestAvailableEncryption(password) if password else serialization.NoEncryption()
    return key.private_bytes(PEM, serialization.PrivateFormat.PKCS8, lock)


def bought(authority, name="tilth.example.org", days=(-1, 90), *extensions):
    """A key and its certificate, as from an authority outside the station."""
    key, now = ec.generate_private_key(ec.SECP256R1()), dt.datetime.now(dt.UTC)
    start, end = (now + dt.timedelta(days=offset) for offset in days)
    subject = x509.Name.from_rfc4514_string("CN=bought")
    draft = x509.CertificateBuilder(authority.issuer.subject, subject, key.public_key(), x509.random_serial_number())
    issuer = x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key())
    for extension in (x509.SubjectAlternativeName([x509.DNSName(name)]), issuer, *extensions):
        draft = draft.add_extension(extension, critical=False)
    return key, draft.not_valid_before(start).not_valid_after(end).sign(authority.key, hashes.SHA256())
