"""birger in ParaView: a reader of solver files, and the filter "Fatigue safety factor".

Load this file under Tools > Manage Plugins. It finds the package that it lies in.
"""

from __future__ import annotations

import ast
import json
import sys
import warnings
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from paraview.util.vtkAlgorithm import smdomain, smhint, smproperty, smproxy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkDataArraySelection, vtkOutputWindow
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkUnstructuredGrid

if find_spec("birger") is None:
    # Last, so that ParaView keeps its own NumPy.
    sys.path.append(str(Path(__file__).resolve().parents[1]))

import birger
from birger import _grids

FACTOR = "safety_factor"
# The field data in which the reader says what it read, and how.
ORIGIN = "birger_origin"
NOT_GIVEN = "(not given)"
EXTENSIONS = "rst op2 f06 pch frd fil rpt dat lis out txt csv"
UNITS = ("MPa", "Pa", "kPa", "GPa", "psi", "ksi")
CLASSES = (
    "carbon-steel",
    "alloy-steel",
    "nodular-iron",
    "grey-iron",
    "wrought-aluminium",
    "cast-aluminium",
    "titanium",
    "copper-alloy",
)
FINISHES = ("polished", "ground", "fine-turned", "rough", "scaled")
NUMBERS = (
    "ratio",
    "endurance_limit",
    "mean_sensitivity",
    "yield_strength",
    "tensile_strength",
    "survival",
)
# The preset "Safety factor", for a required factor of 1.5: a factor, then red, green and blue.
PRESET = (
    (0.0, 0.25, 0.0, 0.06),
    (0.9, 0.55, 0.0, 0.09),
    (1.49999, 0.87, 0.19, 0.1),
    (1.5, 1.0, 0.91, 0.5),
    (2.0, 0.72, 0.88, 0.72),
    (2.6, 0.42, 0.76, 0.8),
    (3.8, 0.27, 0.58, 0.78),
    (6.0, 0.24, 0.42, 0.68),
)


def panel(name: str, order: int, about: str, inside: str = "", default: str = "") -> Any:
    """A text in the panel. ParaView sorts them by their setters' names, hence `order`."""
    return smproperty.xml(
        f'<StringVectorProperty name="{name}" command="Set{order:02}{name}" number_of_elements="1"'
        f' default_values="{default}">{inside}<Documentation>{about}</Documentation>'
        "</StringVectorProperty>"
    )


def choice(name: str, order: int, about: str, names: tuple[str, ...]) -> Any:
    strings = "".join(f'<String value="{one}"/>' for one in (NOT_GIVEN, *names))
    return panel(
        name, order, about, f'<StringListDomain name="list">{strings}</StringListDomain>', NOT_GIVEN
    )


def load_case(name: str, order: int, about: str) -> Any:
    domain = (
        f'<ArrayListDomain name="array_list" input_domain_name="tensors" none_string="{NOT_GIVEN}">'
        '<RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>'
        "</ArrayListDomain>"
    )
    return panel(name, order, about, domain, NOT_GIVEN)


def told(work: Callable[[], None]) -> int:
    """Does the work, and shows its warnings or its error among ParaView's messages."""
    window = vtkOutputWindow.GetInstance()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", birger.FatigueWarning)
        try:
            work()
        except birger.Error as error:
            window.DisplayErrorText(f"birger: {error}\n")
            return 0
    for warning in caught:
        if warning.category is birger.FatigueWarning:
            window.DisplayWarningText(f"birger: {warning.message}\n")
    return 1


class WithSettings(VTKPythonAlgorithmBase):  # type: ignore[misc]
    def __init__(self, **ports: Any) -> None:
        super().__init__(nOutputPorts=1, outputType="vtkUnstructuredGrid", **ports)
        self.settings: dict[str, Any] = {}

    def set(self, keyword: str, value: Any) -> None:
        value = value.strip() if isinstance(value, str) else value
        if value in (None, "", NOT_GIVEN):
            self.settings.pop(keyword, None)
        else:
            self.settings[keyword] = value
        self.Modified()


@smproxy.reader(
    name="BirgerReader",
    label="Solver results (birger)",
    extensions=EXTENSIONS,
    file_description="ANSYS, NASTRAN, Abaqus and CalculiX results (birger)",
)
class BirgerReader(WithSettings):
    """Opens a solver's results, with each load case as a tensor at the nodes, in MPa."""

    def __init__(self) -> None:
        super().__init__(nInputPorts=0)
        self.cases = vtkDataArraySelection()
        self.cases.AddObserver("ModifiedEvent", lambda *_: self.Modified())

    @smproperty.stringvector(name="FileName")
    @smdomain.filelist()
    @smhint.filechooser(extensions=EXTENSIONS, file_description="Solver results")
    def Set00FileName(self, path: str) -> None:
        self.set("file", None if path == "None" else path)

    @panel(
        "MeshFile", 1, "The deck or mesh, if the results lack it.", '<FileListDomain name="files"/>'
    )
    def Set01MeshFile(self, path: str) -> None:
        self.set("mesh", path)

    @choice("StressUnit", 2, "The unit of the file's stresses, if it states none.", UNITS)
    def Set02StressUnit(self, unit: str) -> None:
        self.set("stress_unit", unit)

    @smproperty.dataarrayselection(name="LoadCases")
    def GetLoadCases(self) -> Any:
        return self.cases

    def origin(self) -> dict[str, Any]:
        files = [self.settings[key] for key in ("file", "mesh") if key in self.settings]
        return {"source": files, "stress_unit": self.settings.get("stress_unit")}

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        def list_cases() -> None:
            names = birger.read(**self.origin()).cases
            for index in reversed(range(self.cases.GetNumberOfArrays())):
                if self.cases.GetArrayName(index) not in names:
                    self.cases.RemoveArrayByIndex(index)
            for name in names:
                self.cases.AddArray(name)

        # A file may need the mesh that the panel has yet to name, so this is never a failure.
        told(list_cases)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        output = vtkUnstructuredGrid.GetData(outputs)
        output.Initialize()

        def read() -> None:
            model = birger.read(**self.origin())
            selection = self.cases
            cases = [
                c
                for c in model.cases
                if selection.ArrayIsEnabled(c) or not selection.ArrayExists(c)
            ]
            output.ShallowCopy(model._to_vtk(cases))
            _grids.add_text(output, ORIGIN, [json.dumps({"read": self.origin(), "cases": cases})])

        return told(read)


@smproxy.filter(name="FatigueSafetyFactor", label="Fatigue safety factor")
@smproperty.xml(
    '<InputProperty name="Input" command="SetInputConnection">'
    '<ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/>'
    "</ProxyGroupDomain>"
    '<DataTypeDomain name="input_type" composite_data_supported="0"><DataType value="vtkDataSet"/>'
    "</DataTypeDomain>"
    '<InputArrayDomain name="tensors" attribute_type="any"'
    ' number_of_components="4,6,9" optional="1"/>'
    "</InputProperty>"
)
class FatigueSafetyFactor(WithSettings):
    """Computes each node's multiaxial fatigue safety factor from the stresses of a load cycle."""

    def __init__(self) -> None:
        super().__init__(nInputPorts=1, inputType="vtkDataSet")
        self.coloured_for: float | None = None

    @load_case("MaximumLoad", 1, "Not needed if there are just two load cases.")
    def Set01MaximumLoad(self, case: str) -> None:
        self.set("max", case)

    @load_case("MinimumLoad", 2, "Not needed if there are just two load cases, or with a ratio.")
    def Set02MinimumLoad(self, case: str) -> None:
        self.set("min", case)

    @panel("LoadRatio", 3, "The minimum as a multiple of the maximum: 0 pulsating, -1 reversed.")
    def Set03LoadRatio(self, ratio: str) -> None:
        self.set("ratio", ratio)

    @panel("Cycle", 4, "In place of those: all, or the load cases with commas between them.")
    def Set04Cycle(self, cases: str) -> None:
        self.set("cycle", cases)

    @load_case("ResidualStress", 5, "A load case that is added to every state.")
    def Set05ResidualStress(self, case: str) -> None:
        self.set("residual", case)

    @choice("StressUnit", 6, "The unit of the stresses, if the data states none.", UNITS)
    def Set06StressUnit(self, unit: str) -> None:
        self.set("stress_unit", unit)

    @panel("Material", 7, "A grade, such as 42CrMo4, GJS-700-2 or 40Kh.")
    def Set07Material(self, grade: str) -> None:
        self.set("material", grade)

    @choice("MaterialClass", 8, "Without a grade, the kind of metal.", CLASSES)
    def Set08MaterialClass(self, name: str) -> None:
        self.set("material_class", name)

    @panel("TensileStrength", 9, "In MPa. A value wins over the grade's.")
    def Set09TensileStrength(self, value: str) -> None:
        self.set("tensile_strength", value)

    @panel("YieldStrength", 10, "In MPa. A value wins over the grade's.")
    def Set10YieldStrength(self, value: str) -> None:
        self.set("yield_strength", value)

    @panel("EnduranceLimit", 11, "Fully reversed, in MPa. A value wins over the grade's.")
    def Set11EnduranceLimit(self, value: str) -> None:
        self.set("endurance_limit", value)

    @panel("MeanSensitivity", 12, "The slope of Haigh's diagram. A value wins over the grade's.")
    def Set12MeanSensitivity(self, value: str) -> None:
        self.set("mean_sensitivity", value)

    @choice("Finish", 13, "The surface. Without it, that of a polished specimen.", FINISHES)
    def Set13Finish(self, name: str) -> None:
        self.set("finish", name)

    @panel("Survival", 14, "The probability of survival in per cent, such as 97.5.")
    def Set14Survival(self, value: str) -> None:
        self.set("survival", value)

    @panel("Methods", 15, "Such as best-estimate, or birger,plane,static.")
    def Set15Methods(self, names: str) -> None:
        self.set("method", names)

    @smproperty.doublevector(name="RequiredFactor", default_values=1.5)
    def Set16RequiredFactor(self, factor: float) -> None:
        self.set("require", factor)

    @panel(
        "MoreSettings",
        17,
        'Any keywords of birger.assess, one a line, such as report = "part.html".',
        '<Hints><Widget type="multi_line" syntax="python"/></Hints>',
    )
    def Set17MoreSettings(self, text: str) -> None:
        self.set("more", text)

    def keywords(self) -> dict[str, Any]:
        keywords = dict(self.settings)
        for name in filter(keywords.__contains__, NUMBERS):
            try:
                keywords[name] = float(keywords[name])
            except ValueError:
                cause = f"`{name}` must be a number with a decimal point, and is {keywords[name]}"
                raise birger.Error(cause) from None
        if "cycle" in keywords:
            keywords["cycle"] = [name.strip() for name in keywords["cycle"].split(",")]
        for name, value in assignments(keywords.pop("more", "")):
            if name in keywords:
                raise birger.Error(f"`{name}` is given twice in the panel", "Remove one")
            keywords[name] = value
        return keywords

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        output = vtkUnstructuredGrid.GetData(outputs)
        # A failure must not leave the factors of other settings on the screen.
        output.Initialize()

        def progress(stage: str, done: int, steps: int) -> None:
            self.UpdateProgress(done / steps if steps and stage == "assessing" else 0.0)

        def assess() -> None:
            grid = vtkDataObject.GetData(inputs[0])
            check_whole(outputs.GetInformationObject(0))
            keywords = self.keywords()
            result = birger.assess(as_read(grid, keywords), progress=progress, **keywords)
            output.ShallowCopy(result._to_vtk())
            _grids.add_text(output, "birger_summary", [str(result.summary)])
            print(result.summary)
            if self.coloured_for != keywords["require"]:
                self.coloured_for = keywords["require"]
                colour(keywords["require"])

        return told(assess)


def assignments(text: str) -> list[tuple[str, Any]]:
    """Each `name = value` of the text. The values are read, never run."""
    advice = 'Write each as name = value, with text in quotes: finish = "ground"'
    try:
        found = []
        for line in ast.parse(text).body:
            if not isinstance(line, ast.Assign) or [type(to) for to in line.targets] != [ast.Name]:
                raise ValueError(f"line {line.lineno} is no setting")
            found.append((ast.unparse(line.targets[0]), ast.literal_eval(line.value)))
    except (SyntaxError, ValueError, TypeError) as error:
        raise birger.Error(f"More Settings cannot be read: {error}", advice) from None
    return found


def check_whole(request: Any) -> None:
    """The verdict on one process's piece of a part would pass for the whole's."""
    from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

    if request.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()) > 1:
        raise birger.Error("the part is divided among processes", "Run ParaView's server on one")


def as_read(grid: Any, keywords: dict[str, Any]) -> Any:
    """The solver's own files if the grid is still as the reader gave it, and else the grid.

    The files hold more: each material's and shell face's stress at a node, sets and temperatures.
    """
    record = grid.GetFieldData().GetAbstractArray(ORIGIN)
    if record is None:
        return grid
    if keywords.get("stress_unit", "MPa") != "MPa":
        cause = "the reader has turned these stresses into MPa already"
        raise birger.Error(cause, "Give the file's unit in the reader's panel")
    origin = json.loads(record.GetValue(0))
    model = birger.read(**origin["read"])
    with warnings.catch_warnings(record=True) as of_files:
        warnings.simplefilter("always")
        original = model._to_vtk(origin["cases"])
    if not is_same(grid, original):
        for warning in of_files:
            warnings.warn(warning.message, stacklevel=1)
        return grid
    keywords.pop("stress_unit", None)
    is_named = keywords.keys() & {"max", "min", "superposition"}
    if origin["cases"] != model.cases and not is_named and keywords.get("cycle") in (None, ["all"]):
        cause = "some of the file's load cases are switched off in the reader"
        raise birger.Error(cause, "Name those of the cycle")
    return model


def is_same(grid: Any, original: Any) -> bool:
    def arrays(data: Any) -> list[Any]:
        fields = data.GetPointData()
        nodal = [fields.GetArray(index) for index in range(fields.GetNumberOfArrays())]
        return [data.GetPoints().GetData(), data.GetCells().GetConnectivityArray(), *nodal]

    if not grid.IsA("vtkUnstructuredGrid") or not grid.GetNumberOfCells():
        return False
    now, then = arrays(grid), arrays(original)
    return len(now) == len(then) and all(
        a is not None and np.array_equal(vtk_to_numpy(a), vtk_to_numpy(b), equal_nan=True)
        for a, b in zip(now, then)
    )


def colour(required: float) -> None:
    """Gives the factor the preset's colours, with their break at the required factor."""
    from paraview.modules.vtkRemotingServerManager import vtkSMPropertyHelper, vtkSMProxyManager
    from paraview.modules.vtkRemotingViews import vtkSMTransferFunctionManager

    # A remote server has no colour maps.
    is_client = vtkSMProxyManager.IsInitialized()
    proxies = (
        vtkSMProxyManager.GetProxyManager().GetActiveSessionProxyManager() if is_client else None
    )
    if proxies is None:
        return
    table = vtkSMTransferFunctionManager().GetColorTransferFunction(FACTOR, proxies)
    points = np.array(PRESET) * [required / 1.5, 1, 1, 1]
    for name, values in (("RGBPoints", points.ravel().tolist()), ("NanColor", [0.5] * 3)):
        vtkSMPropertyHelper(table, name).Set(values, len(values))
    vtkSMPropertyHelper(table, "ColorSpace").Set("RGB")
    vtkSMPropertyHelper(table, "AutomaticRescaleRangeMode").Set("Never")
    vtkSMPropertyHelper(table, "ScalarRangeInitialized").Set(1.0)
    table.UpdateVTKObjects()
