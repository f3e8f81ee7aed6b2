"""The release number, which the sheets, the archives and the wheel all read from here."""

__version__ = "1.0.0"
