from calcreport.report.typeset.pictures import for_paper


def test_right_to_left_labels_are_put_in_the_order_in_which_they_are_seen():
    assert for_paper("<text>\u05d0\u05d1 12</text><text>−4.5 &lt;</text>", frozenset()) == (
        "<text>12 \u05d1\u05d0</text><text>−4.5 &lt;</text>"
    )


def test_arabic_letters_are_joined():
    """Beh then teh: the initial and final forms of Unicode's Arabic Presentation Forms-B."""
    assert for_paper("<text>\u0628\u062a</text>", frozenset()) == "<text>\ufe96\ufe91</text>"


def test_a_missing_letter_takes_one_place():
    assert for_paper("<text>A\u6881</text>", frozenset("\u6881")) == "<text>A□</text>"
