import pytest

pytest.register_assert_rewrite("tests.entry.judging.comparing")
