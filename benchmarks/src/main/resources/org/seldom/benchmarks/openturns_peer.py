"""OpenTURNS on a formula study, on one thread.

usage: openturns_peer.py STUDY.json ANSWER time SECONDS   subset sampling's seconds to 1%
       openturns_peer.py STUDY.json ANSWER subset SEEDS   its calls to 10%
       openturns_peer.py STUDY.json ANSWER form SEEDS     those of FORM with importance sampling
Prints the median cost, the 95% intervals that held the answer, and their number. The cost is scaled
from the error that OpenTURNS itself states, which is in its favour. A study that has no translation
ends with status 1.
"""

import ast
import json
import math
import re
import statistics
import sys
import time
from itertools import accumulate
from typing import Any, Callable

import openturns as ot

RUNS_A_LEVEL = 5_000
FEWEST_REPLICATIONS = 2
MOST_REPLICATIONS = 40
CALLS_A_LEVEL = 2_000
MOST_CALLS = 20_000
SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
Vector = list[str]


def law(name: str, given: dict[str, float]) -> ot.Distribution:
    if name != "uniform" and given.keys() & {"min", "max"}:
        sys.exit("truncated laws are not translated")
    get = given.get
    if name == "lognormal" and "mean" in given:
        return ot.LogNormalMuSigma(given["mean"], given["sd"]).getDistribution()
    makers: dict[str, Callable[[], ot.Distribution]] = {
        "normal": lambda: ot.Normal(get("mean", 0), get("sd", 1)),
        "lognormal": lambda: ot.LogNormal(get("log-mean", 0), get("log-sd", 1)),
        "gumbel": lambda: ot.GumbelMuSigma(given["mean"], given["sd"]).getDistribution(),
        "uniform": lambda: ot.Uniform(given["min"], given["max"]),
        "exponential": lambda: ot.Exponential(get("rate") or 1 / get("mean", 1)),
        "chi-square": lambda: ot.ChiSquare(given["df"]),
        "gamma": lambda: ot.Gamma(given["shape"], 1 / get("scale", 1)),
        "weibull": lambda: ot.WeibullMin(get("scale", 1), given["shape"]),
    }
    return makers[name]()


class Translation:
    """Writes formulas out element by element. A condition becomes a margin, positive where it holds."""

    def __init__(self) -> None:
        self.names: dict[str, Vector] = {"pi": [repr(math.pi)]}
        self.statements: list[str] = []

    def keep(self, formula: str) -> str:
        self.statements.append(f"var t{len(self.statements)} := {formula};")
        return f"t{len(self.statements) - 1}"

    def read(self, text: str) -> Vector:
        return self.of(ast.parse(re.sub(r"\bif\(", "where(", text).replace("^", "**"), mode="eval").body)

    def each(self, form: str, *nodes: ast.expr) -> Vector:
        parts = [self.of(node) for node in nodes]
        return [form.format(*(part[i % len(part)] for part in parts)) for i in range(max(map(len, parts)))]

    def call(self, name: str, arguments: list[ast.expr]) -> Vector:
        if name == "where":
            return self.each("if({} >= 0, {}, {})", *arguments)
        if name == "cumsum":
            return list(accumulate(self.of(arguments[0]), lambda total, term: self.keep(f"{total} + {term}")))
        if name in ("sum", "min", "max") and len(arguments) == 1:
            return [f"{name}({', '.join(self.of(arguments[0]))})"]
        return self.each(f"{name}({', '.join(['{}'] * len(arguments))})", *arguments)

    def of(self, node: ast.expr) -> Vector:
        match node:
            case ast.Constant(value):
                return [repr(value)]
            case ast.Name(name):
                return self.names[name]
            case ast.UnaryOp(ast.USub() | ast.Not(), operand):
                return self.each("(-{})", operand)
            case ast.BinOp(left, sign, right):
                return self.each(f"({{}} {SIGNS[type(sign)]} {{}})", left, right)
            case ast.Compare(left, [ast.Gt() | ast.GtE()], [right]) | ast.Compare(right, [ast.Lt() | ast.LtE()], [left]):
                return self.each("({} - {})", left, right)
            case ast.BoolOp(joint, values):
                return self.call("min" if isinstance(joint, ast.And) else "max", values)
            case ast.Subscript(vector, ast.Constant(place)):
                return [self.of(vector)[place - 1]]
            case ast.Subscript(vector, ast.Slice(ast.Constant(first), ast.Constant(last))):
                return self.of(vector)[first - 1 : last]
            case ast.Call(ast.Name(name), arguments):
                return self.call(name, arguments)
        sys.exit(f"{ast.unparse(node)} is not translated")


def failure(study: dict[str, Any]) -> ot.ThresholdEvent:
    problem = study["problem"]
    translation = Translation()
    laws: list[ot.Distribution] = []
    for name, keys in problem["variables"].items():
        count = int(keys.get("count", 1))
        translation.names[name] = [f"v{len(laws) + i}" for i in range(count)]
        given = {key: value for key, value in keys.items() if key not in ("law", "count")}
        for i in range(count):
            laws.append(law(keys["law"], {k: float(v[i] if isinstance(v, list) else v) for k, v in given.items()}))
    for name, value in problem.get("constants", {}).items():
        translation.names[name] = [f"({float(each)})" for each in (value if isinstance(value, list) else [value])]
    for name, text in problem.get("let", {}).items():
        translation.names[name] = [translation.keep(each) for each in translation.read(str(text))]
    events = problem["events"] if isinstance(problem["events"], list) else [problem["events"]]
    margins = [margin for text in events for margin in translation.read(text)]
    target = study.get("target", "W > 0").replace(" ", "")
    if target in ("W>0", f"W>={len(margins)}"):
        score = f"{'max' if target == 'W>0' else 'min'}({', '.join(margins)})"
    else:
        sys.exit("a count has steps, on which subset sampling stalls")
    inputs = [f"v{i}" for i in range(len(laws))]
    function = ot.SymbolicFunction(inputs, ["y"], " ".join(translation.statements) + f" y := {score};")
    return ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(joint(laws, problem, translation))), ot.Greater(), 0)


def joint(laws: list[ot.Distribution], problem: dict[str, Any], translation: Translation) -> ot.Distribution:
    matrix = ot.CorrelationMatrix(len(laws))
    for first, second, value in problem.get("correlation", []):
        matrix[int(translation.names[first][0][1:]), int(translation.names[second][0][1:])] = float(value)
    if all(each.getClassName() == "Normal" for each in laws):
        # This spares it a transform through each law's quantiles.
        return ot.Normal([each.getMean()[0] for each in laws], [each.getStandardDeviation()[0] for each in laws], matrix)
    joined = getattr(ot, "JointDistribution", None) or ot.ComposedDistribution
    return joined(laws, *([ot.NormalCopula(matrix)] if "correlation" in problem else []))


def subset_sampling(event: ot.ThresholdEvent, runs_a_level: int) -> ot.ProbabilitySimulationResult:
    algorithm = ot.SubsetSampling(event)
    algorithm.setBlockSize(runs_a_level // 10)
    algorithm.setMaximumOuterSampling(10)
    algorithm.run()
    return algorithm.getResult()


def form_and_sampling(event: ot.ThresholdEvent) -> ot.ProbabilitySimulationResult:
    """Takes the first of its solvers that finds a design point. The calls of those that fail count."""
    law = event.getAntecedent().getDistribution()
    medians = [law.getMarginal(i).computeQuantile(0.5)[0] for i in range(law.getDimension())]
    beside = [law.getMarginal(i).computeQuantile(0.6 + 0.1 * (i % 2))[0] for i in range(law.getDimension())]
    for solver, start in ((ot.AbdoRackwitz(), medians), (ot.AbdoRackwitz(), beside), (ot.Cobyla(), beside)):
        solver.setMaximumCallsNumber(MOST_CALLS // 10)
        for tolerate in (solver.setMaximumAbsoluteError, solver.setMaximumRelativeError, solver.setMaximumResidualError):
            tolerate(0.01)
        solver.setMaximumConstraintError(1e-3 * abs(event.getFunction()(medians)[0]))
        solver.setStartingPoint(start)
        form = ot.FORM(solver, event)
        try:
            form.run()
        except (RuntimeError, TypeError):
            continue
        algorithm = ot.PostAnalyticalImportanceSampling(form.getResult())
        algorithm.setBlockSize(20)
        algorithm.setMaximumOuterSampling(MOST_CALLS // 20)
        algorithm.setMaximumCoefficientOfVariation(0.1)
        algorithm.run()
        return algorithm.getResult()
    sys.exit("FORM finds no design point")


def without_derivatives(event: ot.ThresholdEvent) -> tuple[ot.ThresholdEvent, Callable[[], int]]:
    """The event as a solver would give it, and the calls so far. No point is paid for twice."""
    formula, law = event.getFunction(), event.getAntecedent().getDistribution()
    values: dict[tuple[float, ...], ot.Point] = {}
    solver = ot.PythonFunction(law.getDimension(), 1, lambda point: values.setdefault(tuple(point), formula(point)))
    solver.setGradient(ot.NonCenteredFiniteDifferenceGradient(law.getStandardDeviation() * 1e-4, solver.getEvaluation()))
    return ot.ThresholdEvent(ot.CompositeRandomVector(solver, ot.RandomVector(law)), ot.Greater(), 0), values.__len__


def attempt(event: ot.ThresholdEvent, method: str) -> tuple[float, ot.ProbabilitySimulationResult]:
    if method == "time":
        start = time.monotonic()
        result = subset_sampling(event, RUNS_A_LEVEL)
        return (time.monotonic() - start) * (result.getCoefficientOfVariation() / 0.01) ** 2, result
    if method == "subset":
        before = event.getFunction().getEvaluationCallsNumber()
        result = subset_sampling(event, CALLS_A_LEVEL)
        calls = event.getFunction().getEvaluationCallsNumber() - before
        return calls * (result.getCoefficientOfVariation() / 0.1) ** 2, result
    counted, made = without_derivatives(event)
    result = form_and_sampling(counted)
    return made() * max(1, result.getCoefficientOfVariation() / 0.1) ** 2, result


def main() -> None:
    ot.TBB.SetThreadsNumber(1)
    ot.Log.Show(ot.Log.NONE)
    with open(sys.argv[1], encoding="utf-8") as file:
        event = failure(json.load(file))
    answer, method, limit = float(sys.argv[2]), sys.argv[3], int(sys.argv[4])
    most, deadline = (MOST_REPLICATIONS, time.monotonic() + limit) if method == "time" else (limit, math.inf)
    costs: list[float] = []
    held = 0
    while len(costs) < FEWEST_REPLICATIONS or (len(costs) < most and time.monotonic() < deadline):
        ot.RandomGenerator.SetSeed(len(costs))
        cost, result = attempt(event, method)
        costs.append(cost)
        held += abs(result.getProbabilityEstimate() - answer) <= result.getConfidenceLength(0.95) / 2
    print(statistics.median(costs), held, len(costs))


if __name__ == "__main__":
    main()
