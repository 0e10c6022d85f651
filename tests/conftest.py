import pytest

pytest.register_assert_rewrite("tests.running")


def pytest_addoption(parser):
    parser.addoption(
        "--update-golden",
        action="store_true",
        help="rewrite the Python files in golden/ from their scripts",
    )
