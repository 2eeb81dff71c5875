"""Fixes that write what is missing: branches, steps, definitions, includes. One file each."""
