"""Wording that needs no logic, as tables."""

from mpl_core.reporting.templates import caveats, channels, names, syntax

TEMPLATES = syntax.TEMPLATES | names.TEMPLATES | channels.TEMPLATES | caveats.TEMPLATES
