"""The Python package, against closed forms and against the program."""

import gc
import json
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from pathlib import Path

import birger as package
import numpy as np
import pandas as pd
import pytest
import pyvista as pv

ROOT = Path(__file__).resolve().parents[2]
STEEL = {"endurance_limit": 300, "mean_sensitivity": 0.2, "yield_strength": 900}
MATRIX = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]
pytestmark = pytest.mark.filterwarnings("ignore::birger.FatigueWarning")


def random_cases(nodes=200, states=2):
    """Numbers that every float type holds exactly."""
    return np.random.default_rng(1).integers(-200, 200, (states, nodes, 6)).astype(float)


def factors(high, low, **settings):
    return package.assess({"max": high, "min": low}, **STEEL, **settings)["safety_factor"]


def uniaxial(*stresses):
    return np.outer(stresses, [1, 0, 0, 0, 0, 0.0])


def test_arrays_give_the_closed_form():
    stresses = {"max": uniaxial(100, 400, np.nan), "min": uniaxial(-100, 0, 0)}
    result = package.assess(stresses, **STEEL, require=1.5, node_ids=[7, 8, 9])
    np.testing.assert_allclose(result["safety_factor"], [3, 300 / (200 + 0.2 * 200), np.nan])
    assert result.node_ids.tolist() == [7, 8, 9]
    assert result.passed is False
    assert result.explain(7)["safety_factor"] == pytest.approx(3)
    assert result.explain()["node"] == 8
    with pytest.raises(TypeError, match="passed"):
        bool(result)


LAYOUTS = {
    "fortran": np.asfortranarray,
    "strided": lambda rows: np.repeat(rows, 2, axis=1)[:, ::2],
    "backwards": lambda rows: rows[::-1].copy()[::-1],
    "half": lambda rows: rows.astype(np.float16),
    "single": lambda rows: rows.astype(np.float32),
    "long": lambda rows: rows.astype(np.longdouble),
    "whole": lambda rows: rows.astype(np.int32),
    "big-endian": lambda rows: rows.astype(">f8"),
    "unaligned": lambda rows: np.frombuffer(b"x" + rows.tobytes(), offset=1).reshape(-1, 6),
    "lists": lambda rows: rows.tolist(),
    "matrices": lambda rows: rows[:, MATRIX],
    "fortran matrices": lambda rows: np.asfortranarray(rows[:, MATRIX]),
    "nine": lambda rows: rows[:, MATRIX].reshape(-1, 9),
    "pyLife's frame": lambda rows: pd.DataFrame(
        rows[:, [0, 1, 2, 3, 5, 4]], columns=["S11", "S22", "S33", "S12", "S13", "S23"]
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_bits(layout):
    high, low = random_cases()
    assert np.array_equal(factors(LAYOUTS[layout](high), LAYOUTS[layout](low)), factors(high, low))


def test_components_name_another_order():
    high, low = random_cases()
    order = [3, 0, 5, 1, 4, 2]
    moved = factors(high[:, order], low[:, order], components="xy,xx,zx,yy,yz,zz")
    assert np.array_equal(moved, factors(high, low))


def test_a_unit_and_a_mask_count():
    high = np.ma.masked_array(uniaxial(100e6, 1), mask=[[False] * 6, [True] * 6])
    np.testing.assert_allclose(factors(high, -high, stress_unit="Pa"), [3, np.nan])


@pytest.mark.parametrize(
    ("high", "words"),
    [
        (np.ones((6, 4)), "shape"),
        (np.ones((4, 6), complex), "real numbers"),
        (np.triu(np.ones((4, 3, 3))), "not symmetric"),
        (np.ones((5, 6)), "same number"),
        (pd.DataFrame(np.ones((4, 6)), columns=list("abcdef")), "do not name"),
    ],
)
def test_arrays_that_could_mislead_are_refused(high, words):
    with pytest.raises(package.Error, match=words):
        factors(high, np.zeros((4, 6)))


def test_frames_of_different_nodes_are_refused():
    high = pd.DataFrame(uniaxial(1, 2), index=[5, 6])
    assert package.assess([high, -high], **STEEL).node_ids.tolist() == [5, 6]
    with pytest.raises(package.Error, match="index"):
        factors(high, high[::-1])


def test_borrowed_arrays_outlive_their_names_and_a_change_is_noticed(tmp_path):
    high = uniaxial(100, 200)
    result = package.assess({"max": high, "min": -high}, **STEEL)
    gc.collect()
    assert result.explain(1)["safety_factor"] == pytest.approx(1.5)
    high *= 0.5
    for use in (result.explain, lambda: result.report(tmp_path / "late.html")):
        with pytest.raises(package.Error, match="changed"):
            use()


@pytest.mark.parametrize("as_grid", [False, True])
def test_a_file_and_a_grid_give_the_programs_bits(birger, fixtures, tmp_path, as_grid):
    rod, table = fixtures / "connecting-rod.vtu", tmp_path / "rod.csv"
    flags = ["--material", "40Kh", "--finish", "ground", "--life", "--json", "-"]
    summary = json.loads(birger("assess", rod, *flags, "-o", table).stdout)
    expected = pd.read_csv(table, index_col="node")
    source = pv.read(rod) if as_grid else rod
    result = package.assess(source, material="40Kh", finish="ground", life=True)
    found = result.to_pandas()
    assert np.array_equal(found.index, expected.index)
    for name in ("safety_factor", "plane_normal_x", "life", "governing"):
        assert found[name].tolist() == expected[name].tolist()
    assert result.summary["hot_spots"] == summary["hot_spots"]
    grid = result.to_pyvista()
    assert grid.active_scalars_name == "safety_factor"
    assert np.array_equal(grid.cell_connectivity, pv.read(rod).cell_connectivity)


def test_regions_are_dicts_and_a_job_file_runs(fixtures, tmp_path):
    rod = fixtures / "connecting-rod.vtu"
    job = (fixtures / "peened-rod.toml").read_text().replace("../rod.vtu", "out.vtu")
    (tmp_path / "job.toml").write_text(job.replace('"connecting-rod.vtu"', json.dumps(str(rod))))
    shank = {"name": 'the "shank" <1>', "array": "part", "value": np.int64(2)}
    result = package.assess(rod, material="40Kh", regions=[shank | {"treatment": "shot-peened"}])
    from_job = package.run(tmp_path / "job.toml")
    assert np.array_equal(result["safety_factor"], from_job["safety_factor"])
    assert (tmp_path / "out.vtu").is_file()
    assert 'the "shank" <1>' in result.legend("job_region")
    assert "&lt;1&gt;" in result._repr_html_()
    assert "Least safety factor" in str(result)
    assert pickle.loads(pickle.dumps(result.summary)) == result.summary


def test_outputs_are_written_but_never_over_an_input(fixtures, tmp_path):
    table = tmp_path / "кривошип 1.csv"
    table.write_text("node,sx,sy,sz,sxy,syz,sxz\n4,100,0,0,0,0,0\n")
    result = package.assess(table, ratio=-1, **STEEL)
    result.write(tmp_path / "out.csv")
    result.report(tmp_path / "out.html")
    assert pd.read_csv(tmp_path / "out.csv")["safety_factor"][0] == pytest.approx(3)
    assert "3.000" in (tmp_path / "out.html").read_text()
    with pytest.raises(package.Error, match="input"):
        result.write(table)


def test_errors_speak_of_keywords():
    cases = {"max": uniaxial(1), "min": uniaxial(0)}
    with pytest.raises(package.Error, match="endurance_limit") as raised:
        package.assess(cases, endurance_limt=300)
    assert "line" not in str(raised.value)
    regions = [{"name": "a", "nodes": [0]}, {"name": "b", "nodes": [0], "yield_strength": -1}]
    with pytest.raises(package.Error) as raised:
        package.assess(cases, **STEEL, regions=regions)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.kind, error.place, error.key) == ("settings", "region 2", "yield_strength")
    with pytest.raises(package.Error, match="too late"):
        package.assess(package.Model.from_arrays(cases), **STEEL, stress_unit="Pa")
    with pytest.raises(package.Error) as raised:
        package.read("missing.rst")
    assert (raised.value.kind, raised.value.file) == ("io", "missing.rst")


def test_each_part_of_a_loop_is_warned_of_at_the_callers_line():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        results = [package.assess(uniaxial(1e8), ratio=-1, **STEEL) for _ in range(2)]
    assert len(caught) == 2 * len(results[0].summary["warnings"]) > 0
    assert {(one.category, one.filename) for one in caught} == {(package.FatigueWarning, __file__)}
    assert not any("--" in str(one.message) for one in caught)


@pytest.mark.parametrize("name", ["nastran/sample.op2", "ansys/plain.rst", "table/sites.csv"])
def test_read_gives_what_convert_writes(birger, fixtures, tmp_path, name):
    path = fixtures / "formats" / name
    model = package.read(path)
    case = model.cases[0]
    birger("convert", path, "--case", case, "-o", tmp_path / "out.csv")
    table = pd.read_csv(tmp_path / "out.csv")
    columns = [
        name
        for name in table
        if name.endswith(("sx", "sy", "sz", "xy", "yz", "xz", "xx", "yy", "zz"))
    ]
    sites = model.sites(case)
    known = np.isfinite(sites["stress"]).all(axis=1)
    table = table.dropna(subset=columns)
    assert np.array_equal(sites["node"][known], table["node"])
    assert np.array_equal(sites["stress"][known], table[columns])
    rows = {
        (node, *row) for node, row in zip(table["node"], table[columns].to_numpy(), strict=True)
    }
    stress = model.stress(case)
    at_nodes = [(node, *row) for node, row in zip(model.node_ids, stress, strict=True)]
    assert sum(row in rows for row in at_nodes) == table["node"].nunique()


def test_one_tensor_a_node_is_warned_of_where_it_drops_another(fixtures):
    model = package.read(fixtures / "formats/nastran/sample.op2")
    with pytest.warns(package.FatigueWarning, match="Assess the model itself"):
        grid = model.to_pyvista()
    # The second case is -0.5 times the first, at every site.
    np.testing.assert_allclose(grid["20"], -0.5 * grid["10"], atol=1e-4)


def test_work_leaves_the_interpreter_free_and_stops_at_an_interrupt():
    seen = []

    def progress(stage, done, steps):
        seen.append((done, steps))
        if stage == "assessing":
            threading.Thread(target=os.kill, args=(os.getpid(), signal.SIGINT)).start()

    history = random_cases(nodes=100_000, states=24)
    with pytest.raises(KeyboardInterrupt):
        package.assess(
            history, cycle="all", method="findley,papadopoulos", progress=progress, **STEEL
        )
    assert seen[-1][0] < seen[-1][1] == 100_000


def least_factor(scale):
    return factors(uniaxial(scale), uniaxial(-scale))[0]


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_forked_children_can_assess_after_their_parent():
    assert least_factor(100) == pytest.approx(3)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(least_factor, [100, 200]).get(60) == pytest.approx([3, 1.5])


def test_the_package_brings_the_program(fixtures):
    program = Path(sys.executable).with_name("birger")
    rod = fixtures / "connecting-rod.vtu"
    command = [program, "assess", rod, "--material", "40Kh", "--require", "5"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, "Least safety factor" in done.stdout) == (1, True)
    version = subprocess.check_output([program, "--version"], text=True)
    assert version.split() == ["birger", package.__version__]


@pytest.mark.parametrize(
    ("example", "printed"),
    [
        ("sweep_materials", "34CrNiMo6  ground"),
        ("plot_with_pyvista", "rod.png shows"),
        ("hand_over_to_pylife", "cycles until 2.5% fail"),
    ],
)
def test_the_examples_run(example, printed, tmp_path):
    command = ["xvfb-run", "-a", sys.executable, ROOT / f"examples/python/{example}.py"]
    assert printed in subprocess.check_output(command, cwd=tmp_path, text=True)


def test_an_assemblys_nodes_keep_their_instances(fixtures):
    folder = fixtures / "formats/abaqus"
    model = package.read(next(folder.glob("*.rpt")), next(folder.glob("*.inp")))
    result = package.assess(model, **STEEL)
    assert len(set(result.node_ids)) < len(set(zip(result.instances, result.node_ids, strict=True)))
    assert result.to_pandas().index.is_unique
    assert result.explain()["safety_factor"] == pytest.approx(result.least_factor)
    again = package.assess(model.to_pyvista(), cycle=model.cases, **STEEL)
    assert np.array_equal(again.instances, result.instances)


def test_a_model_tells_what_was_assumed(fixtures):
    remarks = package.read(fixtures / "formats/nastran/sample.op2").remarks("10")
    assert any("MPa is assumed" in remark for remark in remarks), remarks
