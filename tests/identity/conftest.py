import pytest
from django.core import mail

from stations.operation import jobs


@pytest.fixture
def mailbox(settings):
    """Mail is configured. Calling it runs the waiting jobs and returns what they sent."""
    settings.MAIL_ENABLED, settings.PUBLIC_URL = True, "https://tilth.test"

    def deliver():
        mail.outbox.clear()
        jobs.run_waiting()
        return list(mail.outbox)

    return deliver


@pytest.fixture
def visitor(client):
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    return client
