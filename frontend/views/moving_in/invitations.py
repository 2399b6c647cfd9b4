"""All open invitations on one page, to print and cut up, or to send on one by one."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from frontend import qr_codes
from frontend.access import UserRequest, allow
from frontend.downloads import export_table
from frontend.links import handed_over
from frontend.views.common import page_of
from stations.access import Role
from stations.identity import invitations


@allow(Role.ADMIN)
def sheet(request: UserRequest) -> HttpResponse:
    admin = request.user
    if request.method == "POST":
        invitations.renew(admin)
        return redirect("invitations")
    if "format" in request.GET:
        links = (handed_over(request, link) for link in invitations.open_links(admin))
        headings = [
            capfirst(_("full name")),
            capfirst(_("user name")),
            _("Invitation link"),
            capfirst(_("valid until")),
        ]
        rows = ([link["person"].name, link["person"].username, link["url"], link["expires_at"]] for link in links)
        return export_table(_("Invitations"), headings, rows, request.GET["format"])
    page = page_of(request, invitations.open_links(admin))
    slips = [{**link, "code": qr_codes.image(link["url"])} for link in (handed_over(request, one) for one in page)]
    context = {"page": page, "slips": slips, "lapsed": invitations.lapsed(admin)}
    return render(request, "moving_in/invitations.html", context)
