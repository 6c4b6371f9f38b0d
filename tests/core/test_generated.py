from hypothesis import HealthCheck, given, settings

from tests.core.generator import programs
from tests.core.support import output, sound, specialization


@settings(derandomize=True, max_examples=20, deadline=None, suppress_health_check=list(HealthCheck))
@given(programs())
def test_both_stages_check_and_give_the_same_value(source):
    sound(specialization(source))
    assert output(source).count("\n") == source.count("print ")
