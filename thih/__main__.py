"""`python -m thih`."""

import os
import sys

if __name__ == "__main__":
    # Python puts the working folder first on its path, where a student's `json.py` would be run as ours.
    if not sys.flags.safe_path and sys.path[0] != os.path.dirname(os.path.dirname(__file__)):
        del sys.path[0]

    from thih.cli import script

    script()
