"""Packs fitted to a product, kept for a while: an inspection's pack is asked for many times in one request."""

from standards.engine.calculating.designation import read_product
from standards.engine.calculating.fitting import fitted
from standards.engine.numbers import exactjson
from standards.engine.pack.schema import Pack

_MOST_KEPT = 32
# A pack cannot be hashed. Each is kept beside what was made of it, so that its id is not given to another.
_kept: dict[tuple[int, str], tuple[Pack, Pack]] = {}


def fitted_to_setup(pack: Pack, setup_json: str) -> Pack:
    key = id(pack), setup_json
    if not (found := _kept.get(key)):
        if len(_kept) >= _MOST_KEPT:
            _kept.clear()
        product = exactjson.loads(setup_json).get("product", {})
        found = _kept[key] = pack, fitted(pack, read_product(pack, product))
    return found[1]
