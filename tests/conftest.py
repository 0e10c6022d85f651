import pytest

pytest.register_assert_rewrite("tests.running")


def pytest_addoption(parser):
    parser.addoption(
        "--update-golden",
        action="store_true",
        help="rewrite golden/, the converted examples and the generated docs",
    )
