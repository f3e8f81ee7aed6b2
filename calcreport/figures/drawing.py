"""A finished figure."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Drawing:
    """An SVG and the size, in millimetres, at which its text and symbols have their intended size."""

    svg: str
    width: float
    height: float
