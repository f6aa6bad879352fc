"""The program that the benchmarks time: $BIRGER, or else the release build."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BIRGER = Path(os.environ.get("BIRGER", ROOT / "target/release/birger"))
