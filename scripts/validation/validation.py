"""Run every method on the 74 published fatigue limits, and write docs/validation.md and its plot.

The program is $BIRGER, or target/release/birger.
"""

import argparse
import csv
import math
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from matplotlib.figure import Figure

import notched
from notched import BIRGER, ROOT

STATES = 72
METHODS = ["birger", "plane", "papadopoulos", "crossland", "dang-van", "matake", "findley"]
DEFAULT, BRITTLE, RANGE = "the default", "birger, brittle form", "mises-range"
BEST = "best-estimate"
PARTS_OF_BEST = ["caim", "papuga"]
ROWS = [DEFAULT, BEST, *PARTS_OF_BEST, METHODS[0], BRITTLE, *METHODS[1:], RANGE]


@dataclass(frozen=True)
class Metal:
    """Limits and tensile strength in MPa; the last is not known for all."""

    name: str
    bending: float
    torsion: float
    tensile: float | None

    @property
    def is_iron(self) -> bool:
        return self.name in ("cast iron", "EN-GJS800-2")

    def options(self, form: str, raised: bool = False) -> list[str]:
        """ψσ is `raised` as caim and papuga raise an estimate."""
        tensile = self.tensile or self.bending / (0.34 if self.is_iron else 0.45)
        sensitivity = self.bending / tensile if self.is_iron else 0.02 + 0.0002 * tensile
        if raised:
            sensitivity = max(sensitivity, self.bending / (2 * tensile))
        return [
            f"--endurance-limit={self.bending}",
            f"--shear-endurance-limit={self.torsion}",
            f"--mean-sensitivity={sensitivity}",
            f"--birger-form={'brittle' if self.is_iron else form}",
        ]


@dataclass(frozen=True)
class Experiment:
    """Amplitudes and means in MPa, and the lag of the torsion in degrees."""

    source: str
    metal: Metal
    sigma_a: float
    sigma_m: float
    tau_a: float
    tau_m: float
    phase: float

    @property
    def in_phase(self) -> bool:
        return self.phase % 180 == 0

    def state(self, step: int) -> tuple[float, float]:
        angle = 2 * math.pi * step / STATES
        torsion = self.tau_m + self.tau_a * math.sin(angle - math.radians(self.phase))
        return self.sigma_m + self.sigma_a * math.sin(angle), torsion


Errors = dict[Experiment, dict[str, float]]


def experiments() -> list[Experiment]:
    with (ROOT / "fixtures/reference/experiments.csv").open() as file:
        rows = list(csv.DictReader(file))
    found = []
    for row in rows:
        tensile = float(row["sigma_u"]) if row["sigma_u"] else None
        metal = Metal(row["material"], float(row["sigma_w"]), float(row["tau_w"]), tensile)
        loads = (float(row[key]) for key in ("sigma_a", "sigma_m", "tau_a", "tau_m", "phase_deg"))
        found.append(Experiment(row["source"], metal, *loads))
    return found


def assess(tests: list[Experiment], options: list[str]) -> list[dict[str, str]]:
    """birger's fields, with one node for each test."""
    lines = ["case,node,sx,sy,sz,sxy,syz,sxz"]
    for step in range(STATES):
        for node, (sigma, tau) in enumerate((test.state(step) for test in tests), 1):
            lines.append(f"step{step},{node},{sigma},0,0,{tau},0,0")
    with tempfile.TemporaryDirectory() as folder:
        states, result = Path(folder, "states.csv"), Path(folder, "result.csv")
        states.write_text("\n".join(lines) + "\n")
        command: list[str | Path] = [BIRGER, "assess", states, "--cycle=all", "--stress-unit=MPa"]
        subprocess.run([*command, *options, "--quiet", "-o", result], check=True)
        with result.open() as file:
            return list(csv.DictReader(file))


def errors() -> Errors:
    """For each test and row of the tables, 100 (1/n - 1)."""
    found: Errors = {test: {} for test in experiments()}
    fields = {method: f"safety_{method.replace('-', '_')}" for method in [*METHODS, RANGE]}
    best = {BEST: "safety_factor"} | {method: f"safety_{method}" for method in PARTS_OF_BEST}
    for metal in {test.metal for test in found}:
        tests = [test for test in found if test.metal == metal]
        runs = [
            (metal.options("ductile"), {DEFAULT: "safety_factor"}),
            ([*metal.options("ductile"), f"--method={','.join(fields)}"], fields),
            ([*metal.options("brittle"), "--method=birger"], {BRITTLE: "safety_birger"}),
            ([*metal.options("ductile", raised=True), f"--method={BEST}"], best),
        ]
        for options, wanted in runs:
            for test, row in zip(tests, assess(tests, options), strict=True):
                found[test] |= {name: 100 * (1 / float(row[f]) - 1) for name, f in wanted.items()}
    return found


def signed(value: float) -> str:
    return f"{round(value, 1) + 0.0:+.1f}".replace("-", "−")


def table(found: Errors, chosen: Callable[[Experiment], bool]) -> str:
    tests = [test for test in found if chosen(test)]
    lines = [
        f"{len(tests)} tests.",
        "",
        "| method | mean | standard deviation | worst unsafe | worst safe | within ±10 "
        "| below −10 |",
        "|---|--:|--:|--:|--:|--:|--:|",
    ]
    for name in ROWS:
        values = [found[test][name] for test in tests]
        method, comma, rest = name.partition(",")
        cells = [
            name if name == DEFAULT else f"`{method}`{comma}{rest}",
            signed(statistics.mean(values)),
            f"{statistics.stdev(values):.1f}",
            signed(min(values)) if min(values) < 0 else "none",
            signed(max(values)) if max(values) > 0 else "none",
            str(sum(abs(value) <= 10 for value in values)),
            str(sum(value < -10 for value in values)),
        ]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def page(found: Errors) -> str:
    def unsafe(name: str, in_phase: bool) -> str:
        worst = min(found[test][name] for test in found if test.in_phase == in_phase)
        return f"{-worst:.0f} %"

    def scatter(name: str) -> str:
        return f"{statistics.stdev(errors[name] for errors in found.values()):.1f} %"

    return (
        (ROOT / "scripts/validation/validation.md.in")
        .read_text(encoding="utf-8")
        .format(
            in_phase=table(found, lambda test: test.in_phase),
            out_of_phase=table(found, lambda test: not test.in_phase),
            all_tests=table(found, lambda _: True),
            notched=notched.notched_table(),
            mean_stress=notched.mean_stress_table(),
            inside={name: unsafe(name, True) for name in ROWS},
            outside={name: unsafe(name, False) for name in ROWS},
            scatter={name: scatter(name) for name in ROWS},
        )
    )


def plot(found: Errors, path: Path) -> None:
    """The von Mises range is left out: its errors would squeeze the rest together."""
    names = [name for name in ROWS if name != RANGE]
    figure = Figure(figsize=(8, 6.2), layout="constrained")
    axes = figure.subplots()
    series = [
        (True, "in phase", "#0072b2", "o", -0.17),
        (False, "out of phase", "#d55e00", "^", 0.17),
    ]
    for in_phase, label, colour, marker, shift in series:
        tests = [test for test in found if test.in_phase == in_phase]
        x = [found[test][name] for name in names for test in tests]
        y = [row + shift for row in range(len(names)) for _ in tests]
        axes.scatter(x, y, s=22, color=colour, marker=marker, alpha=0.6, linewidths=0, label=label)
    axes.axvspan(-10, 10, color="0.93", zorder=0)
    axes.axvline(0, color="0.3", linewidth=0.8, zorder=0.5)
    axes.set_yticks(range(len(names)), names)
    axes.invert_yaxis()
    axes.set_xlabel("← unsafe          error, %          safe →")
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside upper right", ncols=2, frameon=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--docs", type=Path, default=ROOT / "docs", help="the folder to write to")
    docs = parser.parse_args().docs
    found = errors()
    plot(found, docs / "images/validation.png")
    (docs / "validation.md").write_text(page(found), encoding="utf-8")


if __name__ == "__main__":
    main()
