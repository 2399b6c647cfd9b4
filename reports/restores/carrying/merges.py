"""A merge gives access and takes none away, so it is not made again: a restore is the way back from a wrong one."""

from django.utils.translation import gettext_noop

from reports.merging.merges import MERGED
from reports.restores.newer import Since


def tell(since: Since) -> None:
    for entry in since.newer.news.get(since.chain_key, ()):
        if entry.action == MERGED:
            former, name = entry.data["changes"]["manufacturer"]
            message = gettext_noop("The merge of %(former)s into %(company)s. Merge them again if it was right.")
            since.lost(message, former=former, company=name)
