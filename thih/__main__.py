"""`python -m thih`."""

from thih.cli import script

script()
