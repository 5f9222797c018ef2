import pytest

from packviz.cli.main import main


@pytest.fixture
def packviz(capsys):
    def call(*words):
        code = main([str(word) for word in words])
        return code, *capsys.readouterr()

    return call
