"""A fixture for the tests of the manual and of the gallery."""

import hashlib
import os
import pickle
from functools import wraps

# Before numpy loads. The tests run in several processes, which threads would only crowd.
os.environ.setdefault("OMP_NUM_THREADS", "1")

import matplotlib
import pytest

import stm


@pytest.fixture
def as_a_user(tmp_path, tmp_path_factory, monkeypatch):
    """An empty folder to work in, with no display. A truss that several examples ask for is generated once a run."""
    matplotlib.use("agg")
    from matplotlib import pyplot

    generate, shared = stm.generate, tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent

    @wraps(generate)
    def generate_once(model, **options):
        stm.write(model, tmp_path / "asked.json")
        question = (tmp_path / "asked.json").read_bytes() + repr(sorted(options.items())).encode()
        answer = shared / hashlib.sha256(question).hexdigest()
        if not answer.exists():
            (tmp_path / "answer").write_bytes(pickle.dumps(generate(model, **options)))
            (tmp_path / "answer").replace(answer)
        return pickle.loads(answer.read_bytes())

    monkeypatch.setattr(stm, "generate", generate_once)
    monkeypatch.chdir(tmp_path)
    yield
    pyplot.close("all")
