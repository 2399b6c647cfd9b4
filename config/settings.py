SECRET_KEY = "replaced"
INSTALLED_APPS = ["standards"]
USE_TZ = True
