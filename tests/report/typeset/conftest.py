import logging

import pytest


@pytest.fixture(autouse=True)
def no_complaint_from_the_renderer(caplog):
    caplog.set_level(logging.WARNING)
    yield
    assert [record.getMessage() for record in caplog.get_records("call")] == []
