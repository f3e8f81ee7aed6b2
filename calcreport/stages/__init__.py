"""The classical stages, from which every hand method is made.

Moments, rotations and chord rotations are anticlockwise positive. A member's own axes run from its start to its end
("along") and to the left of that ("across"). End 2m is the start of member m and end 2m + 1 is its end, so `end // 2`
is an end's member and `end ^ 1` its other end. The last axis of an array runs over load sets, so that one pass works
them all.
"""
