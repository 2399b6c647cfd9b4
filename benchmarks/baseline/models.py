from django.db import models


class Row(models.Model):
    write_id = models.UUIDField()
    sample = models.PositiveSmallIntegerField()
    sheet = models.CharField(max_length=64)
    row = models.CharField(max_length=240)
    column = models.CharField(max_length=64)
    value = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.value
