"""`python -m thih`."""

import gc
import os
import sys

if __name__ == "__main__":
    # Python puts the working folder first on its path, where a student's `json.py` would be run as ours.
    if not sys.flags.safe_path and sys.path[0] != os.path.dirname(os.path.dirname(__file__)):
        del sys.path[0]

    gc.disable()  # Importing makes no garbage.
    from thih.cli import script

    gc.freeze()
    gc.enable()
    script()
