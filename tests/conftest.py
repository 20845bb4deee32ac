import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=150)
settings.register_profile(
    "long", settings.get_profile("seeded"), derandomize=False, max_examples=2000, phases=[Phase.generate]
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as a failure")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome = "failed"
    return report


@pytest.fixture(scope="session")
def corpora():
    folder = os.environ.get("SSFCONV_CORPORA")
    if not folder:
        pytest.skip("SSFCONV_CORPORA does not name a folder of real treebanks")
    return Path(folder)
