"""A synthetic certification authority and time-stamp authority, on one loopback port."""

import datetime as dt
import threading
from contextlib import contextmanager, suppress
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509 import ocsp
from cryptography.x509.oid import AuthorityInformationAccessOID as Access
from cryptography.x509.oid import ExtendedKeyUsageOID

from reports import signing  # noqa: F401  It quietens a warning that importing pyHanko gives.

# isort: split
from pyhanko.sign.timestamps import DummyTimeStamper

DER, DAY = serialization.Encoding.DER, dt.timedelta(days=1)
USES = ("digital_signature", "content_commitment", "key_encipherment", "data_encipherment", "key_agreement")
USES += ("key_cert_sign", "crl_sign", "encipher_only", "decipher_only")


@cache
def rsa_key():
    return rsa.generate_private_key(65537, 2048)


def as_asn1(certificate):
    return asn1.Certificate.load(certificate.public_bytes(DER))


class Authorities:
    """A root, which certifies the stamps and an issuer, which certifies stations."""

    def __init__(self, address):
        self.address, self.now = address, dt.datetime.now(dt.UTC)
        self.keys, self.certificates, self.revoked = {}, {}, set()
        self.asked, self.credentials, self.ended = [], None, threading.Event()
        # By path, what answers in place of the proper thing: a function of the handler and the request's body.
        self.instead = {}
        self.issue("root", "root", 9000, ("key_cert_sign", "crl_sign"))
        self.issue("issuer", "root", 5000, ("key_cert_sign", "crl_sign"))
        self.renew_stamper()

    def issue(self, name, by, days, uses, *extensions, key=None, has_ocsp=False):
        self.keys[name] = key or ec.generate_private_key(ec.SECP256R1())
        issuer, subject = (x509.Name.from_rfc4514_string(f"CN=Synthetic {one}") for one in (by, name))
        builder = (
            x509.CertificateBuilder(issuer, subject, self.keys[name].public_key(), x509.random_serial_number())
            .not_valid_before(self.now - DAY)
            .not_valid_after(self.now + days * DAY)
            .add_extension(x509.BasicConstraints("key_cert_sign" in uses, None), True)
            .add_extension(x509.KeyUsage(**{use: use in uses for use in USES}), True)
        )
        for extension in extensions:
            builder = builder.add_extension(extension, True)
        if name != by:
            at = {
                kind: x509.UniformResourceIdentifier(f"{self.address}/{kind}/{by}") for kind in ("crl", "cer", "ocsp")
            }
            access = [x509.AccessDescription(Access.CA_ISSUERS, at["cer"])]
            access += [x509.AccessDescription(Access.OCSP, at["ocsp"])] * has_ocsp
            points = x509.CRLDistributionPoints([x509.DistributionPoint([at["crl"]], None, None, None)])
            builder = builder.add_extension(points, False).add_extension(x509.AuthorityInformationAccess(access), False)
        self.certificates[name] = builder.sign(self.keys[by], hashes.SHA256())

    def renew_stamper(self, use=ExtendedKeyUsageOID.TIME_STAMPING):
        self.issue("stamper", "root", 4000, ("digital_signature",), x509.ExtendedKeyUsage([use]), key=rsa_key())

    def station_file(self, by="issuer", has_ocsp=False):
        """Valid for a year, and without the root, as such files often come. Its password is empty."""
        self.issue("station", by, 365, ("digital_signature", "content_commitment"), has_ocsp=has_ocsp)
        key, own, issuer = self.keys["station"], self.certificates["station"], self.certificates["issuer"]
        return pkcs12.serialize_key_and_certificates(b"station", key, own, [issuer], serialization.NoEncryption())

    def stamp(self, body, *_path, **options):
        der = rsa_key().private_bytes(DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
        own, options = as_asn1(self.certificates["stamper"]), {"fixed_dt": None, **options}
        stamper = DummyTimeStamper(own, keys.PrivateKeyInfo.load(der), **options)
        return stamper.request_tsa_response(tsp.TimeStampReq.load(body)).dump()

    def cer(self, _body, by):
        return self.certificates[by].public_bytes(DER)

    def crl(self, _body, by):
        builder = x509.CertificateRevocationListBuilder().issuer_name(self.certificates[by].subject)
        for name in self.revoked:
            entry = x509.RevokedCertificateBuilder(self.certificates[name].serial_number, self.now - DAY / 2)
            builder = builder.add_revoked_certificate(entry.build())
        builder = builder.last_update(self.now - DAY / 24).next_update(self.now + 7 * DAY)
        return builder.sign(self.keys[by], hashes.SHA256()).public_bytes(DER)

    def ocsp(self, _body, by):
        own, issuer, good = self.certificates["station"], self.certificates[by], ocsp.OCSPCertStatus.GOOD
        builder = ocsp.OCSPResponseBuilder().responder_id(ocsp.OCSPResponderEncoding.HASH, issuer)
        builder = builder.add_response(own, issuer, hashes.SHA1(), good, self.now, self.now + DAY, None, None)
        return builder.sign(self.keys[by], hashes.SHA256()).public_bytes(DER)


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        authorities, body = self.server.authorities, self.rfile.read(int(self.headers.get("Content-Length", 0)))
        authorities.asked.append(self.path)
        kind, *names = self.path.split("/")[1:]
        with suppress(ConnectionError):
            if self.path in authorities.instead:
                authorities.instead[self.path](self, body)
            elif self.headers["Authorization"] != (authorities.credentials if kind == "stamp" else None):
                self.answer(b"", 401)
            else:
                self.answer(getattr(authorities, kind)(body, *names))

    do_GET = do_POST

    def answer(self, content, status=200, **headers):
        self.send_response(status)
        for name, value in {"Content-Length": len(content), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *_arguments):
        pass


@contextmanager
def serving():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.authorities = Authorities(f"http://127.0.0.1:{server.server_port}")
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server.authorities
        server.authorities.ended.set()
        server.shutdown()
