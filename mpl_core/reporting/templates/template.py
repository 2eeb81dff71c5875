"""Wording that needs no logic: a headline, a detail and advice for each code and variant.

A `{field}` is a fact of the problem. `notes` maps the facts that are places to their labels.
"""

from collections.abc import Mapping
from typing import NamedTuple


class Template(NamedTuple):
    headline: str
    detail: str = ""
    advice: str = ""
    notes: Mapping[str, str] = {}


Table = dict[str, dict[str, Template]]
"""By code, then by variant. The variant "" serves those that have no entry."""
