from django.contrib.auth.views import LoginView, LogoutView
from django.urls import URLPattern, path
from django.views.i18n import set_language

from frontend.access import public

pages = [
    path("login/", public(LoginView.as_view(template_name="people/login.html")), name="login"),
    path("logout/", public(LogoutView.as_view(next_page="login")), name="logout"),
    path("language/", public(set_language), name="language"),
]
api: list[URLPattern] = []
