"""The `calcreport` command: one module a command, each exposing `command`, and no mechanics.

A command ends with status 1 by returning 1, and with status 2 by raising InputError.
"""

from calcreport.cli.process import main

__all__ = ["main"]
