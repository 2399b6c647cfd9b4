from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from stations.identity import passwords, people
from stations.models import User


class Command(BaseCommand):
    help = "Unlock an account and print a one-time link for choosing a new password, when no admin can sign in."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--without-two-step", action="store_true", help="also turn off two-step sign-in")

    def handle(self, *args: Any, username: str, without_two_step: bool, **options: Any) -> None:
        active = User.objects.filter(is_active=True)
        user = active.filter(username=username).first()
        if user is None:
            admins = ", ".join(active.filter(is_admin=True).values_list("username", flat=True))
            raise CommandError(f"No active account is named {username!r}. The admins are: {admins or 'none yet'}.")
        link = people.recover(user, without_two_step=without_two_step)
        until = link.expires_at.astimezone(user.station.zone)
        where = "" if settings.PUBLIC_URL else ", after the server's address,"
        self.stdout.write(f"Open this{where} by {until:%Y-%m-%d %H:%M} to choose a new password for {user.username}:")
        self.stdout.write(settings.PUBLIC_URL + passwords.path_of(link))
