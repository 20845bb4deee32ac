"""Runs the two real Prolog systems."""

import os
import re
import shutil
import subprocess

import pytest

HEADS = "forall(dependency(S,w(D),L,w(H)),(write([S,D,H,L]),nl))"


def ask(system, path, goal):
    """What a goal prints once the file has loaded. Fails on any warning."""
    if not shutil.which(system):
        pytest.skip(f"{system} is not installed")
    if system == "swipl":
        line = ["swipl", "-q", "--on-warning=status", "--on-error=status", "-g", goal, "-t", "halt", path]
    else:
        line = ["gprolog", "--consult-file", path, "--entry-goal", f"write(loaded),nl,{goal},halt"]
    # GNU Prolog's default stacks hold only a few thousand facts; the manual gives these sizes.
    sizes = {"GLOBALSZ": "1600000", "TRAILSZ": "300000", "MAX_ATOM": "1000000"}
    environment = {**os.environ, "LC_ALL": "C.UTF-8", **sizes}
    result = subprocess.run(
        line, stdin=subprocess.DEVNULL, capture_output=True, text=True, env=environment, check=False
    )
    before, _, answer = result.stdout.rpartition("loaded\n")
    assert result.returncode == 0 and not result.stderr and not re.search("(?i)warning|error", before), result
    return answer.splitlines()
