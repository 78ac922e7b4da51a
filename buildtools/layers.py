"""Check the direction of imports, by the contracts in pyproject.toml."""

import sys

from importlinter.cli import lint_imports

from buildtools.places import WEB

if __name__ == "__main__":
    sys.path.append(str(WEB.parent))  # the page's package is bundled, never installed
    sys.exit(lint_imports(no_logo=True))
