"""Records the digests of the algorithms that have none. README.md in this folder says when."""

import argparse
import json
from importlib.metadata import version

import packviz
from tests.released.common import (
    EXPECTED,
    SAMPLES,
    algorithms,
    choices_of,
    expected,
    instances,
    problem_names,
    read_json,
)
from tests.released.digests import (
    FREE_TO_CHANGE,
    SEED,
    figures_of,
    instance_named,
    steps_of,
    summary_of,
)

ITERATIONS, SAMPLE_ITERATIONS = 40, 100


def new_run(instance, parameters, iterations=ITERATIONS, seed=SEED):
    return {"instance": instance, "parameters": parameters, "iterations": iterations, "seed": seed}


def serves(algorithm, run):
    try:
        packviz.steps(instance_named(run["instance"]), algorithm, **run["parameters"])
    except packviz.InputError:
        return False
    return True


def other_values(parameter):
    if isinstance(parameter["default"], bool):
        return [not parameter["default"]]
    return [choice for choice in choices_of(parameter) if choice != parameter["default"]]


def runs_on_instances(key):
    """The defaults on each instance, and each other choice on the first instance that it serves."""
    problem, algorithm = key.split("/")
    names = [name for name in instances() if name.startswith(f"{problem}:")]
    runs = [run for name in names if serves(algorithm, run := new_run(name, {}))]
    for parameter in algorithms()[key]["parameters"]:
        for value in other_values(parameter):
            varied = [new_run(name, {parameter["key"]: value}) for name in names]
            runs += [run for run in varied if serves(algorithm, run)][:1]
    return runs


def runs_on_samples(key):
    """The samples whose own settings name this algorithm."""
    runs = []
    for path in sorted(SAMPLES.glob("*.json")):
        instance, settings = instance_named(path.name), read_json(path)["settings"]
        problem = problem_names().get((instance.problem, instance.dimensions))
        if key == f"{problem}/{settings['algorithm']}":
            iterations = settings["iterations"] or SAMPLE_ITERATIONS
            runs.append(new_run(path.name, settings["parameters"], iterations, settings["seed"]))
    return runs


def record_of(key):
    algorithm = key.split("/")[1]
    runs = runs_on_instances(key) + runs_on_samples(key)
    if not runs:
        raise SystemExit(f"{key} serves no instance of files/instances.json; add one")
    played = []
    for run in runs:
        steps = steps_of(algorithm, run)
        played.append((run, steps, figures_of(algorithm, run, steps)))
    names = sorted({name for _, _, figures in played for own in figures for name in own})
    return {
        "figures": names,
        "ortools": version("ortools"),
        "runs": [run | summary_of(steps, figures, names) for run, steps, figures in played],
    }


def as_text(records):
    """One line for each run, so that a diff shows which ones changed."""
    blocks = []
    for key, record in sorted(records.items()):
        runs = ",\n".join(f"    {json.dumps(run)}" for run in record["runs"])
        head = f'"ortools": "{record["ortools"]}", "figures": {json.dumps(record["figures"])}'
        blocks.append(f'  "{key}": {{{head}, "runs": [\n{runs}\n  ]}}')
    return "{\n" + ",\n".join(blocks) + "\n}\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--again",
        nargs="+",
        default=[],
        choices=list(algorithms()),
        metavar="PROBLEM/ALGORITHM",
        help="replace the digests of these algorithms",
    )
    again = parser.parse_args().again
    records = expected("steps")
    for key, algorithm in algorithms().items():
        if algorithm["name"] not in FREE_TO_CHANGE and (key in again or key not in records):
            records[key] = record_of(key)
            print(f"{key}: {len(records[key]['runs'])} runs", flush=True)
    (EXPECTED / "steps.json").write_text(as_text(records), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
