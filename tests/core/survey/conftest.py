import json
import subprocess
from pathlib import Path

import pytest

from buildtools.node import NODE


@pytest.fixture(scope="session")
def run_script():
    """Runs an Apps Script against the stand-in for Google's services, and gives what it made."""
    command = [NODE, Path(__file__).with_name("form_app.js")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as node:

        def run(script):
            print(json.dumps(script.decode()), file=node.stdin, flush=True)
            made = json.loads(node.stdout.readline())
            if "error" in made:
                raise RuntimeError(made["error"])
            return made

        yield run
