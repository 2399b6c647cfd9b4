from django.contrib.auth.views import LogoutView
from django.urls import path

from frontend.access import public
from frontend.api.identity import account as account_api
from frontend.api.identity import people as people_api
from frontend.api.identity import sign_in as sign_in_api
from frontend.api.identity import signature_picture as picture_api
from frontend.views.identity import account, people, sign_in, signature_picture

pages = [
    path("first-start/", sign_in.set_up, name="first-start"),
    path("login/", public(sign_in.SignIn.as_view()), name="login"),
    path("login/code/", sign_in.code, name="login-code"),
    path("logout/", public(LogoutView.as_view(next_page="login")), name="logout"),
    path("language/", sign_in.switch_language, name="language"),
    path("password/forgotten/", sign_in.forgotten, name="password-forgotten"),
    path("password/link/", sign_in.password_link, name="password-link"),
    path("account/", account.account, name="account"),
    path("account/password/", account.password, name="account-password"),
    path("account/two-step/", account.two_step_switch, name="account-two-step"),
    path("account/two-step/confirm/", account.two_step_confirm, name="account-two-step-confirm"),
    path("account/signature/", signature_picture.change, name="account-signature"),
    path("account/signature.png", signature_picture.picture, name="account-signature-picture"),
    path("account/tokens/", account.tokens, name="account-tokens"),
    path("account/history/", account.history, name="account-history"),
    path("tokens/<int:pk>/revoke/", account.revoke_token, name="token-revoke"),
    path("notices/", account.notice_list, name="notices"),
    path("notices/<int:pk>/", account.open_notice, name="notice"),
    path("people/", people.people_list, name="people"),
    path("people/invite/", people.invite, name="person-invite"),
    path("people/<int:pk>/", people.person, name="person"),
    path("people/<int:pk>/link/", people.issue_link, name="person-link"),
    path("people/<int:pk>/deactivate/", people.deactivate, name="person-deactivate"),
    path("people/<int:pk>/reactivate/", people.reactivate, name="person-reactivate"),
    path("people/<int:pk>/unlock/", people.unlock, name="person-unlock"),
    path("people/<int:pk>/remove-two-step/", people.remove_two_step, name="person-remove-two-step"),
    path("station/settings/", people.station_settings, name="station-settings"),
    path("stations/", people.stations, name="stations"),
    path("stations/<int:pk>/invitation/", people.invite_again, name="station-invitation"),
]
api = [
    path("first-start/", sign_in_api.FirstStart.as_view(), name="first-start"),
    path("password/forgotten/", sign_in_api.Forgotten.as_view(), name="password-forgotten"),
    path("password/link/", sign_in_api.Redeem.as_view(), name="password-link"),
    path("account/", account_api.Account.as_view(), name="account"),
    path("account/history/", account_api.History.as_view(), name="account-history"),
    path("account/mail/", account_api.Mail.as_view(), name="account-mail"),
    path("account/password/", account_api.Password.as_view(), name="account-password"),
    path("account/two-step/begin/", account_api.TwoStepBegin.as_view(), name="account-two-step-begin"),
    path("account/two-step/confirm/", account_api.TwoStepConfirm.as_view(), name="account-two-step-confirm"),
    path("account/two-step/turn-off/", account_api.TwoStepOff.as_view(), name="account-two-step-turn-off"),
    path("account/signature/", picture_api.SignaturePicture.as_view(), name="account-signature"),
    path("account/signature/remove/", picture_api.SignaturePictureRemoval.as_view(), name="account-signature-remove"),
    path("tokens/", account_api.Tokens.as_view(), name="tokens"),
    path("tokens/<int:pk>/", account_api.Token.as_view(), name="token"),
    path("notices/", account_api.Notices.as_view(), name="notices"),
    path("notices/read/", account_api.NoticesRead.as_view(), name="notices-read"),
    path("people/", people_api.People.as_view(), name="people"),
    path("people/<int:pk>/", people_api.Person.as_view(), name="person"),
    path("people/<int:pk>/tokens/", people_api.PersonTokens.as_view(), name="person-tokens"),
    path("people/<int:pk>/link/", people_api.Link.as_view(), name="person-link"),
    path("people/<int:pk>/deactivate/", people_api.deactivate, name="person-deactivate"),
    path("people/<int:pk>/reactivate/", people_api.reactivate, name="person-reactivate"),
    path("people/<int:pk>/unlock/", people_api.unlock, name="person-unlock"),
    path("people/<int:pk>/remove-two-step/", people_api.remove_two_step, name="person-remove-two-step"),
    path("station/", people_api.OwnStation.as_view(), name="station"),
    path("stations/", people_api.Stations.as_view(), name="stations"),
    path("stations/<int:pk>/invitation/", people_api.StationInvitation.as_view(), name="station-invitation"),
]
