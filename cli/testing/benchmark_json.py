"""Files in Google Benchmark's format, with chosen times."""

import json

CONTEXT = {"date": "2026-01-02T03:04:05+00:00", "host_name": "one", "num_cpus": 2,
           "mhz_per_cpu": 2100}


def repetitions(name, time, count=10, unit="ns", **more):
    """Rows whose times spread evenly over 2% around `time`."""
    times = [time * (0.99 + 0.02 * (i + 0.5) / count) for i in range(count)]
    return [{"name": name, "run_name": name, "run_type": "iteration", "iterations": 100,
             "real_time": each, "cpu_time": each, "time_unit": unit, **more} for each in times]


def aggregates(name, count=10, **values):
    return [{"name": f"{name}_{kind}", "run_name": name, "run_type": "aggregate",
             "aggregate_name": kind, "repetitions": count, "real_time": value, "cpu_time": value,
             "time_unit": "ns"} for kind, value in values.items()]


def write_results(path, rows, **context):
    path.write_text(json.dumps({"context": {**CONTEXT, **context}, "benchmarks": rows}, indent=1))
    return path
