"""Real runs of ccx, as text and as binary, against closed forms."""

import shutil

import numpy as np
import pandas as pd
import pytest
import pyvista as pv

from calculix_fixtures import BINARY, TEXT, deck, solve

pytestmark = pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX's ccx")

COMPONENTS = ["sx", "sy", "sz", "sxy", "syz", "sxz"]
STEEL = ["--endurance-limit", 300, "--mean-sensitivity", 0.2, "--yield-strength", 600]
MATERIAL = "*MATERIAL, NAME=STEEL\n*ELASTIC\n200000, 0\n*DENSITY\n7.8e-9\n"

# A strip 10 long, 2 wide and 0.5 thick, held at x = 0.
STRIP = (
    "*NODE, NSET=NODES\n1,0,0,0\n2,10,0,0\n3,10,2,0\n4,0,2,0\n5,5,0,0\n6,10,1,0\n7,5,2,0\n8,0,1,0\n"
    "*ELEMENT, TYPE=S8R, ELSET=ALL\n1,1,2,3,4,5,6,7,8\n"
    + MATERIAL
    + "{section}\n*BOUNDARY\n1,1,6\n4,1,6\n8,1,6\n"
)
PLAIN = "*SHELL SECTION, ELSET=ALL, MATERIAL=STEEL\n0.5"
# 60 on the section of 1, shared as a quadratic edge takes it.
PULL = "*CLOAD\n2,1,10\n3,1,10\n6,1,40"


def step(procedure, output, load=PULL, options=""):
    return f"*STEP{options}\n{procedure}\n{load}\n{output}\n*END STEP\n"


@pytest.fixture(params=[TEXT, BINARY], ids=["text", "binary"])
def output(request):
    return request.param


@pytest.fixture
def stresses(birger, tmp_path):
    def run(text, *options):
        done = birger("convert", solve(text, tmp_path), *options, "-o", tmp_path / "out.csv")
        return pd.read_csv(tmp_path / "out.csv"), done.stdout + done.stderr

    return run


def test_every_solid_has_its_volume_and_its_midside_nodes_in_place(birger, tmp_path, output):
    birger("convert", solve(deck(output), tmp_path), "-o", tmp_path / "out.vtu")
    mesh = pv.read(tmp_path / "out.vtu")
    assert mesh.celltypes.tolist() == [10, 13, 12, 24, 26, 25]
    np.testing.assert_allclose(mesh.compute_cell_sizes()["Volume"], [1 / 6, 1 / 2, 1] * 2)
    for cell in range(3, 6):
        for edge in mesh.get_cell(cell).edges:
            np.testing.assert_allclose(edge.points[2], edge.points[:2].mean(axis=0))


@pytest.mark.parametrize(
    "section",
    [
        PLAIN,
        "*ORIENTATION, NAME=TURNED\n1,1,0,-1,1,0\n"
        + PLAIN.replace("STEEL", "STEEL, ORIENTATION=TURNED"),
        "*SHELL SECTION, ELSET=ALL, COMPOSITE\n0.25,,STEEL\n0.25,,STEEL",
    ],
    ids=["plain", "local-system", "layered"],
)
def test_an_expanded_shell_gives_its_tension_in_global_axes(stresses, output, section):
    table, _ = stresses(STRIP.format(section=section) + step("*STATIC", output))
    assert len(table) >= 20
    np.testing.assert_allclose(table[COMPONENTS], [[60, 0, 0, 0, 0, 0]] * len(table), atol=0.01)


def test_unexpanded_shells_get_a_warning(stresses):
    _, printed = stresses(STRIP.format(section=PLAIN) + step("*STATIC", "*EL FILE, OUTPUT=2D\nS"))
    assert "without bending" in printed


def test_every_increment_is_a_case_and_the_last_goes_by_its_step(stresses, output):
    text = STRIP.format(section=PLAIN) + step(
        "*STATIC, DIRECT\n0.25, 1", output, options=", NLGEOM"
    )
    table, _ = stresses(text)
    np.testing.assert_allclose(table.groupby("case").sx.mean(), [15, 30, 45, 60], rtol=1e-3)
    np.testing.assert_allclose(stresses(text, "--case", "step1")[0].sx, 60, rtol=1e-3)


def test_beams_are_read_when_expanded_and_section_forces_never(birger, stresses, tmp_path):
    beam = (
        "*NODE\n1,0,0,0\n2,5,0,0\n3,10,0,0\n*ELEMENT, TYPE=B32R, ELSET=ALL\n1,1,2,3\n"
        + MATERIAL
        + "*BEAM SECTION, ELSET=ALL, MATERIAL=STEEL, SECTION=RECT\n2,1\n0,1,0\n*BOUNDARY\n1,1,6\n"
    )
    load = "*CLOAD\n3,1,100"
    np.testing.assert_allclose(stresses(beam + step("*STATIC", TEXT, load))[0].sx, 50, rtol=1e-3)
    frd = solve(beam + step("*STATIC", "*EL FILE, OUTPUT=2D, SECTION FORCES\nS", load), tmp_path)
    assert "OUTPUT=3D" in birger("convert", frd, "-o", tmp_path / "a.csv", status=2).stderr


@pytest.mark.parametrize(
    ("procedures", "refusal"),
    [
        (["*FREQUENCY\n2"], "mode shape"),
        (["*BUCKLE\n1"], "buckling"),
        (["*FREQUENCY, STORAGE=YES\n4", "*STEADY STATE DYNAMICS\n100, 200, 2"], "complex response"),
    ],
)
def test_what_is_no_load_is_not_assessed(birger, tmp_path, output, procedures, refusal):
    loads = ["" if "FREQUENCY" in procedure else PULL for procedure in procedures]
    steps = "".join(step(p, output, load) for p, load in zip(procedures, loads, strict=True))
    frd = solve(STRIP.format(section=PLAIN) + steps.replace("\n\n", "\n"), tmp_path)
    case = ["--max", f"step{len(procedures)}", "--ratio", 0]
    assert (
        refusal in birger("assess", frd, *case, *STEEL, "-o", tmp_path / "a.csv", status=2).stderr
    )


# A unit cube under uniaxial stress.
CUBE = (
    "*NODE, NSET=NODES\n1,0,0,0\n2,1,0,0\n3,1,1,0\n4,0,1,0\n5,0,0,1\n6,1,0,1\n7,1,1,1\n8,0,1,1\n"
    "*ELEMENT, TYPE=C3D8, ELSET=ALL\n1,1,2,3,4,5,6,7,8\n*NSET, NSET=END\n2,3,6,7\n"
    + MATERIAL
    + "*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL\n*BOUNDARY\n1,1,3\n4,1,3\n5,1,3\n8,1,3\n"
)
BOTH = "*NODE FILE\nU\n*EL FILE\nS\n*EL PRINT, ELSET=ALL\nS"


def pull(stress, output=BOTH, options="", procedure="*STATIC"):
    return step(procedure, output, f"*CLOAD, OP=NEW\nEND,1,{stress / 4}", options).replace(
        "\n\n", "\n"
    )


@pytest.mark.parametrize("result", ["job.frd", "job.dat"])
@pytest.mark.parametrize(
    ("steps", "warning"),
    [
        (pull(400, options=", NLGEOM") + pull(4, options=", PERTURBATION"), "`--residual`"),
        (pull(-800, "") + pull(40) + pull(200), "step 1"),
    ],
    ids=["perturbation", "no-output"],
)
def test_a_load_that_the_results_lack_is_named(birger, tmp_path, result, steps, warning):
    solve(CUBE + steps, tmp_path)
    assert warning in birger("assess", tmp_path / result, tmp_path / "job.inp", *STEEL).stdout


def test_a_buckling_step_does_not_take_the_name_of_the_one_before(stresses):
    table, _ = stresses(CUBE + pull(40) + pull(-4, procedure="*BUCKLE\n1"), "--case", "step1")
    np.testing.assert_allclose(table.sx, 40, rtol=1e-4)


@pytest.mark.parametrize(
    ("result", "warning"), [("job.frd", "GLOBAL=NO"), ("job.dat", "gives an origin")]
)
def test_local_axes_that_the_results_do_not_show_are_named(birger, tmp_path, result, warning):
    axes = "*ORIENTATION, NAME=A\n2,1,0,0,1,0,1,0,0\n*SOLID SECTION, ORIENTATION=A,"
    local = BOTH.replace("*EL FILE", "*EL FILE, GLOBAL=NO")
    solve(CUBE.replace("*SOLID SECTION,", axes) + pull(40, local) + pull(0, local), tmp_path)
    assert warning in birger("assess", tmp_path / result, tmp_path / "job.inp", *STEEL).stdout


def test_rubber_makes_a_solve_nonlinear_without_nlgeom(birger, tmp_path):
    """The cube is stretched by 0.1 %, and then turned by 30° as well, which changes no stress."""
    corners = np.array([[x, y, z] for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))])
    rubber = "*NODE\n" + "".join(
        f"{11 + i},{x + 5},{y},{z}\n" for i, (x, y, z) in enumerate(corners)
    )
    rubber += (
        "*ELEMENT, TYPE=C3D8, ELSET=SEAL\n2,11,12,13,14,15,16,17,18\n*MATERIAL, NAME=RUBBER\n"
        "*HYPERELASTIC, NEO HOOKE\n1,0.01\n*SOLID SECTION, ELSET=SEAL, MATERIAL=RUBBER\n"
        "*BOUNDARY\n11,1,3\n12,1,3\n13,1,3\n14,1,3\n"
    )
    steps = ""
    for cos, sin in [(1, 0), (np.sqrt(0.75), 0.5)]:
        shifts = corners * [1.001, 1, 1] @ [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]] - corners
        rows = [f"{n + 1},{a + 1},{a + 1},{u:.10f}" for (n, a), u in np.ndenumerate(shifts)]
        steps += step("*STATIC", "*NODE FILE\nU\n*EL FILE\nS", "*BOUNDARY\n" + "\n".join(rows))
    frd = solve(CUBE.split("*BOUNDARY")[0] + rubber + steps, tmp_path)
    birger("convert", frd, tmp_path / "job.inp", "--case", "step2", "-o", tmp_path / "out.csv")
    steel = pd.read_csv(tmp_path / "out.csv").query("node <= 8")
    np.testing.assert_allclose(steel[COMPONENTS], [[200, 0, 0, 0, 0, 0]] * 8, atol=1)
