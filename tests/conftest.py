import pytest


@pytest.fixture
def saved(tmp_path):
    """Writes a file, and gives its path."""

    def save(text, name="file.toml", encoding="utf-8"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return tmp_path / name

    return save
