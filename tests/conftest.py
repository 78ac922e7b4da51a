import pytest

# Helpers that assert, and that tests in several folders import.
pytest.register_assert_rewrite("tests.core.survey.platforms", "tests.core.survey.students")
