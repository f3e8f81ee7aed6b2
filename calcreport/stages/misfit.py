"""Why a hand method cannot work a frame."""


class Misfit(Exception):
    """The method does not fit the frame. The text is the reason, as a clause."""


class RoundOff(Misfit):
    """The method fits, but its arithmetic has lost all its digits."""
