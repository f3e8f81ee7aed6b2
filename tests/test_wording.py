import pytest

from calcreport.wording import abridged, counted, first_few, listed


@pytest.mark.parametrize(
    ("words", "as_listed", "as_abridged", "as_first_few"),
    [
        ("", "", "", ""),
        ("A", "A", "A", "A"),
        ("AB", "A and B", "A and B", "A, B"),
        ("ABC", "A, B and C", "A, B and C", "A, B, C"),
        ("ABCD", "A, B, C and 1 more", "A, B and 2 more", "A, B, C and 1 more"),
    ],
)
def test_lists_are_cut_short(words, as_listed, as_abridged, as_first_few):
    assert listed(words, most=3) == as_listed
    assert abridged(words, most=3) == as_abridged
    assert first_few(words, most=3) == as_first_few


def test_only_one_is_singular():
    assert [counted(count, "joint") for count in range(3)] == ["no joints", "1 joint", "2 joints"]
