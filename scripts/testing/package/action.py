"""The steps of action.yml, run as a runner does. Its cache is played by keeping RUNNER_TEMP."""

import json
import re
import tempfile
import unittest
from pathlib import Path

import yaml
from workshop import FOLDER, ROOT, clone, run

ACTION = yaml.safe_load((ROOT / "action.yml").read_text())
TEMP = FOLDER / "runner"
FEW = "--filter\ngzip/basic/*\n"


class Job:
    def __init__(self, inputs, exit_code=0, server="", ref="main", temp=TEMP, step_count=None):
        """The exit code and the log are those of the last step that is run."""
        self.workspace = Path(tempfile.mkdtemp(dir=FOLDER))
        self.files = {name: self.workspace / name for name in ("OUTPUT", "PATH", "STEP_SUMMARY")}
        assert inputs.keys() <= ACTION["inputs"].keys()
        values = {f"inputs.{name}": inputs.get(name, about.get("default", ""))
                  for name, about in ACTION["inputs"].items()}
        values |= {"github.action_repository": "owner/lzcheck", "github.action_ref": ref}
        (self.workspace / "known.txt").write_text("gzip/basic/*\n")
        temp.mkdir(exist_ok=True)
        env = {f"GITHUB_{name}": str(path) for name, path in self.files.items()}
        env |= {"GITHUB_ACTION_PATH": str(clone()), "RUNNER_TEMP": str(temp),
                "GITHUB_SERVER_URL": server, "no_proxy": "127.0.0.1"}
        steps = [step for step in ACTION["runs"]["steps"] if "run" in step][:step_count]
        for step in steps:
            assert "${{" not in step["run"] and step["shell"] == "bash"
            given = {name: values[re.fullmatch(r"\$\{\{ (\S+) }}", text)[1]]
                     for name, text in step.get("env", {}).items()}
            self.log = run("bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"],
                           cwd=self.workspace, env=env | given,
                           exit_code=exit_code if step is steps[-1] else 0)
        self.outputs = dict(line.split("=", 1) for line in self.read("OUTPUT").splitlines())

    def read(self, name):
        return self.files[name].read_text()

    def report(self, name):
        return json.loads(Path(self.outputs["reports"], name).read_text())


class Action(unittest.TestCase):
    def test_with_no_input_it_installs_under_a_key_that_follows_the_sources(self):
        job = Job({})
        self.assertEqual(job.read("PATH"), job.outputs["folder"] + "\n")
        self.assertIn("gzip", run(job.outputs["folder"] + "/lzcheck", "codecs"))
        self.assertEqual(Job({}).outputs["key"], job.outputs["key"])
        with open(clone() / "LICENSE", "a") as file:
            file.write("\n")
        self.assertNotEqual(Job({}).outputs["key"], job.outputs["key"])

    def test_it_verifies_and_fuzzes_each_subject(self):
        job = Job({"codec": "gzip", "encoder": "gzip -1", "fuzz-seconds": "1",
                   "verify-arguments": "  --filter=gzip/encode/run/*  \r\n\n",
                   "fuzz-arguments": "--seed=1"})
        self.assertEqual(job.report("encoder.json")["verdict"], "pass")
        self.assertEqual(job.report("encoder-fuzz.json")["seed"], 1)
        self.assertIn("gzip -1", job.read("STEP_SUMMARY"))

    def test_a_failure_fails_the_step_and_is_kept(self):
        job = Job({"codec": "gzip", "decoder": "gzip -dc; echo", "verify-arguments": FEW}, 1)
        self.assertEqual(job.report("decoder.json")["verdict"], "fail")
        self.assertTrue(list(Path(job.outputs["reports"], "decoder").rglob("*.gz")))

    def test_known_failures_are_passed_on(self):
        job = Job({"codec": "gzip", "decoder": "gzip -dc", "verify-arguments": FEW,
                   "known": "known.txt"}, 1)
        self.assertIn("gzip/basic/*", job.report("decoder.json")["problems"][0])

    def test_inputs_stay_text(self):
        text = "x\"; touch a; '$(touch b)' `touch c`\n::error::d"
        for name in ("codec", "known", "fuzz-seconds", "verify-arguments"):
            job = Job({"codec": "gzip", "decoder": "gzip -dc", "verify-arguments": FEW,
                       name: text}, 2)
            self.assertEqual(list(job.workspace.glob("[abc]")), [])
            lines = job.log.splitlines()
            self.assertEqual(lines[-1], f"::{lines[0].removeprefix('::stop-commands::')}::")

    def test_a_missing_input_is_no_pass(self):
        self.assertIn("input codec", Job({"decoder": "gzip -dc"}, 2).log)
        self.assertIn("inputs decoder", Job({"codec": "gzip"}, 2).log)

    def test_the_recipes_name_only_inputs_that_exist(self):
        pages = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/ci.md").read_text(), re.S)
        recipes = [yaml.safe_load(page) for page in pages]
        steps = [step for recipe in recipes for job in recipe["jobs"].values()
                 for step in job["steps"] if "/lzcheck@" in step.get("uses", "")]
        self.assertEqual(len(steps), 3)
        for step in steps:
            self.assertLessEqual(step.get("with", {}).keys(), ACTION["inputs"].keys())


class Workflows(unittest.TestCase):
    def jobs(self, name):
        return yaml.safe_load((ROOT / ".github/workflows" / name).read_text())["jobs"].values()

    def test_clusterfuzzlite_can_read_its_project_file(self):
        for job in self.jobs("fuzz.yml"):
            used = [step.get("uses", "").split("@")[0] for step in job["steps"]]
            self.assertLess(used.index("actions/checkout"),
                            used.index("google/clusterfuzzlite/actions/build_fuzzers"))
        self.assertIn("base_os_version",
                      yaml.safe_load((ROOT / ".clusterfuzzlite/project.yaml").read_text()))

    def test_ci_has_the_corpora(self):
        for job in self.jobs("ci.yml"):
            self.assertRegex("\n".join(step.get("run", "") for step in job["steps"]),
                             r"fetch-corpora (\S+)\n.*LZCHECK_CORPORA=\S*\1 \.ci/run")

    def test_no_action_runs_on_node_20(self):
        first_on_node_24 = {"cache": 5, "checkout": 5, "upload-artifact": 6,
                            "download-artifact": 7}
        files = [ROOT / "action.yml", ROOT / "docs/ci.md", *ROOT.glob(".github/workflows/*")]
        uses = [use for file in files
                for use in re.findall(r"uses: actions/([\w-]+)[\w/]*@v(\d+)", file.read_text())]
        self.assertTrue(uses)
        for name, version in uses:
            self.assertGreaterEqual(int(version), first_on_node_24[name], name)
