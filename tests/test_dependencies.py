"""The tests run with the development tools installed, which would hide a library that users are not given."""

import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_every_library_that_is_imported_is_required():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    required = {re.match(r"[\w-]+", line)[0].lower() for line in project["dependencies"]}
    sources = "\n".join(path.read_text("utf-8") for path in (ROOT / "calcreport").rglob("*.py"))
    statements = re.findall(r"^ *(?:from (\w+)[\w.]* import |import (\w+)[\w.]*(?: as \w+)?$)", sources, re.MULTILINE)
    imported = {a or b for a, b in statements} - sys.stdlib_module_names - {"calcreport"}
    providers = packages_distributions()
    # pydantic pins the version of its own core.
    needed = {providers[name][0].lower().replace("_", "-").removesuffix("-core") for name in imported}
    assert "numpy" in needed and needed <= required
