from django.conf import settings
from django.db import models
from django.utils.translation import get_language


class Notice(models.Model):
    """A line for one person, who alone may read it: reach it through `user.notices`."""

    user = models.ForeignKey("stations.User", models.CASCADE, related_name="notices")
    texts = models.JSONField()
    path = models.TextField()
    created_at = models.DateTimeField(auto_now_add=True)
    read_at = models.DateTimeField(null=True)
    mailed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]
        indexes = [models.Index(fields=["user"], condition=models.Q(read_at=None), name="unread_notices")]

    def __str__(self) -> str:
        return self.text

    @property
    def text(self) -> str:
        return str(self.texts.get(get_language()) or self.texts[settings.LANGUAGE_CODE])
