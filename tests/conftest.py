import os

import pytest

from thih.limits import VISIT

# Every module that a test gets accepted has its evidence checked, in this process and in those it starts.
os.environ["THIH_CHECK"] = "1"


@pytest.fixture(autouse=True, scope="session")
def visit():
    """Tests call the passes directly, and so need the recursion limit that the public entries give them."""
    with VISIT:
        yield
