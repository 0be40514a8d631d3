"""The main job from an installed copy, outside the checkout."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    # By way of the source distribution, so that it is proved whole too.
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def assert_main_job(requirement, folder):
    site = folder / "site"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-build-isolation",
        "--target",
        site,
        requirement,
    )
    there = {"cwd": folder, "env": os.environ | {"PYTHONPATH": str(site), "PYTHONUTF8": "1"}}
    locate = "import hydroxl, udf_registry; print(hydroxl.__file__); print(udf_registry.__file__)"
    assert all(
        Path(path).is_relative_to(site) for path in run(sys.executable, "-c", locate, **there).splitlines()
    )
    run(sys.executable, "-m", "hydroxl", "new", **there)
    assert "Key results" in run(sys.executable, "-m", "hydroxl", "recalc", "settling-line.xlsx", **there)
    assert (folder / "settling-line.recalculated.xlsx").is_file()
    run(sys.executable, "-m", "hydroxl", "install", "--excel", "--build-only", "addin", **there)
    assert (folder / "addin" / "hydroxl.xlam").is_file()


def test_the_wheel_is_pure_and_holds_only_the_product(wheel):
    assert wheel.name.endswith("-py3-none-any.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {name.split("/")[0] for name in names if ".dist-info/" not in name} == {
        "hydroxl",
        "udf_registry.py",
    }
    assert {"hydroxl/py.typed", "hydroxl/__init__.pyi"} <= set(names)
    shipped = {Path(name).name for name in names if name.startswith("hydroxl/workbooks/")}
    assert shipped == {path.name for path in (ROOT / "workbooks").glob("*.xlsx")}


def test_main_job_from_the_wheel(wheel, tmp_path):
    assert_main_job(wheel, tmp_path)


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is not a git checkout")
def test_main_job_from_git(tmp_path):
    assert_main_job(f"git+{ROOT.as_uri()}", tmp_path)
