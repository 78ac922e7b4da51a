"""The examples in docs/page.md are quotations."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_every_example_is_in_the_source():
    examples = re.findall(r"```\w+\n(.*?)```", (ROOT / "docs/page.md").read_text("utf-8"), re.DOTALL)
    files = [file for pattern in ("*.py", "*.html") for file in (ROOT / "web/teamwright_web").rglob(pattern)]
    source = "".join(file.read_text("utf-8") for file in files)
    assert examples
    assert [example for example in examples if example not in source] == []
