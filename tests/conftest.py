"""Tests read errors and the terminal in English, as `--language en` gives them, unless they take `any_language`."""

import pytest

from betondraw.core.speaking import insisting


@pytest.fixture(autouse=True)
def english():
    with insisting("en"):
        yield


@pytest.fixture
def any_language(english, monkeypatch):
    """The language is chosen as it is for a user, on a computer that is set to English."""
    monkeypatch.setenv("LANGUAGE", "en")
    with insisting(None):
        yield
