from django.apps import AppConfig

from config import memory


class Config(AppConfig):
    name = "config"

    def ready(self) -> None:
        memory.load_rest_framework_alone()
