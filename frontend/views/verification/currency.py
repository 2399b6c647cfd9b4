"""The yearly check that each standard is still current."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from frontend.access import UserRequest, allow
from frontend.forms.base import showing_refusals
from frontend.forms.verification.decisions import CurrencyForm
from frontend.views.common import page_of
from reports import standard_watch
from standards.verification import currency
from standards.verification.models import CurrencyCheck
from standards.verification.standing import said_of_currency
from stations.access import STAFF


@allow(*STAFF)
def check(request: UserRequest) -> HttpResponse:
    station, rows = request.user.station, []
    for one in sorted(standard_watch.watched(station), key=lambda one: not one.is_due):
        key = one.edition.key
        form = CurrencyForm(request.POST if request.POST.get("standard") == key else None, auto_id=f"{key}-%s")
        if form.is_valid():
            with showing_refusals(form):
                given = form.cleaned_data
                currency.answer(request.user, key, given["answer"], given["replaced_by"], given["remark"])
                messages.success(request, _("The answer has been recorded."))
                return redirect("standards-currency")
        rows.append({"watched": one, "form": form, "last": one.check and said_of_currency(station, one.check)})
    page = page_of(request, CurrencyCheck.objects.visible_to(request.user).order_by("-pk"))
    context = {"rows": rows, "page": page, "answers": [said_of_currency(station, one) for one in page]}
    return render(request, "verification/currency.html", context)
