"""OpenTURNS's subset sampling on a formula study, on one thread.

usage: subset_sampling.py STUDY.json ANSWER SECONDS
Prints the seconds to 1%, the 95% intervals that held the answer, and their number. The time is scaled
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
    return ot.ComposedDistribution(laws, *([ot.NormalCopula(matrix)] if "correlation" in problem else []))


def main() -> None:
    ot.TBB.SetThreadsNumber(1)
    ot.Log.Show(ot.Log.NONE)
    with open(sys.argv[1], encoding="utf-8") as file:
        event = failure(json.load(file))
    answer, deadline = float(sys.argv[2]), time.monotonic() + float(sys.argv[3])
    times: list[float] = []
    held = 0
    while len(times) < FEWEST_REPLICATIONS or (len(times) < MOST_REPLICATIONS and time.monotonic() < deadline):
        algorithm = ot.SubsetSampling(event)
        algorithm.setBlockSize(500)
        algorithm.setMaximumOuterSampling(RUNS_A_LEVEL // 500)
        start = time.monotonic()
        algorithm.run()
        result = algorithm.getResult()
        times.append((time.monotonic() - start) * (result.getCoefficientOfVariation() / 0.01) ** 2)
        held += abs(result.getProbabilityEstimate() - answer) <= result.getConfidenceLength(0.95) / 2
    print(statistics.median(times), held, len(times))


if __name__ == "__main__":
    main()
