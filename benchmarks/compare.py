"""Times hwpbridge and other libraries on the same files in one run, and prints the ratios.

    cargo build --release && python3 benchmarks/compare.py FOLDER...

The other libraries are installed under target/peers. Each is timed without its start-up, hwpbridge with it. A job
counts only the files that every library converts.
"""

import argparse
import ctypes.util
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
INSTALLED = HERE.parent / "target" / "peers"
PACKAGES = ["hwpforge", "rhwp-python", "python-hwpx", "unhwp"]
SIGNATURES = {"hwp5": b"\xd0\xcf\x11\xe0", "hwpx": b"PK"}
EXTENSIONS = {"hwp5": "hwp", "hwpx": "hwpx", "text": "txt"}
SMALL_FILE = 50_000
REPEATS = 5

Results = dict[str, tuple[float, int]]


@dataclass(frozen=True)
class Job:
    source: str
    target: str
    peers: tuple[str, ...]


# python-hwpx does the three jobs of @rhwp/core too, many times more slowly; --with-python-hwpx adds it.
JOBS = [
    Job("hwp5", "hwpx", ("hwpforge", "rhwp")),
    Job("hwpx", "hwp5", ("@rhwp/core",)),
    Job("hwp5", "hwp5", ("@rhwp/core",)),
    Job("hwpx", "hwpx", ("rhwp", "@rhwp/core")),
    Job("hwp5", "text", ("unhwp",)),
]


def install() -> None:
    if not (INSTALLED / "node_modules").exists():
        subprocess.run([sys.executable, "-m", "venv", INSTALLED], check=True)
        subprocess.run([INSTALLED / "bin" / "pip", "install", "--quiet", *PACKAGES], check=True)
        subprocess.run(["npm", "install", "--silent", "--prefix", INSTALLED, "@rhwp/core"], check=True)


def run_peer(peer: str, target: str, files: Sequence[Path]) -> Results:
    command: list[str | Path] = [INSTALLED / "bin" / "python", HERE / "peers.py", peer]
    if peer == "@rhwp/core":
        command = ["node", HERE / "peers.mjs", INSTALLED]
    # rhwp's wheel uses FreeType without linking to it.
    environment = {**os.environ, "LD_PRELOAD": ctypes.util.find_library("freetype") or ""} if peer == "rhwp" else None
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*command, EXTENSIONS[target], folder, *files], check=True, capture_output=True, env=environment)
        results: Results = json.loads(Path(folder, "results.json").read_text())
        return results


def timed(command: Sequence[str | Path]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def run_ours(binary: Path, target: str, files: Sequence[Path], jobs: int = 1) -> tuple[float, int]:
    """The median time of a migration of the files, and the size of its output."""
    with tempfile.TemporaryDirectory() as folder:
        source, times = Path(folder, "in"), []
        source.mkdir()
        for number, file in enumerate(files):
            shutil.copyfile(file, source / f"{number}{file.suffix}")
        for repeat in range(REPEATS):
            output = Path(folder, str(repeat))
            times.append(timed([binary, "migrate", source, output, "--to", target, "--jobs", str(jobs)]))
        return statistics.median(times), sum(file.stat().st_size for file in output.glob(f"*.{EXTENSIONS[target]}"))


def report(title: str, files: Sequence[Path], ours: tuple[float, int], peers: dict[str, Results]) -> None:
    print(f"{title}: {len(files)} files, {sum(file.stat().st_size for file in files) / 1e6:.1f} MB")
    print(f"  {'hwpbridge':12} {ours[0]:7.3f} s {ours[1] / 1e6:7.1f} MB")
    for peer, results in peers.items():
        seconds, size = (sum(results[str(file)][column] for file in files) for column in (0, 1))
        ratios = f"{seconds / ours[0]:6.1f} times our time; our output is {ours[1] / size:.2f} times this"
        print(f"  {peer:12} {seconds:7.3f} s {size / 1e6:7.1f} MB {ratios}", flush=True)


def compare(binary: Path, job: Job, files: Sequence[Path]) -> None:
    peers = {peer: run_peer(peer, job.target, files) for peer in job.peers}
    common = [file for file in files if all(str(file) in results for results in peers.values())]
    ours = run_ours(binary, job.target, common)
    report(f"{job.source} to {job.target}", common, ours, peers)
    if job.source == "hwp5" and job.target == "hwpx":
        small = sorted(
            (file for file in common if file.stat().st_size < SMALL_FILE), key=lambda file: file.stat().st_size
        )
        report("  its small files alone", small, run_ours(binary, job.target, small), peers)
        print(f"  two jobs are {ours[0] / run_ours(binary, job.target, common, jobs=2)[0]:.2f} times as fast as one")
        with tempfile.TemporaryDirectory() as folder:
            times = [timed([binary, "convert", small[len(small) // 2], Path(folder, "out.hwpx")]) for _ in range(200)]
        print(f"  one small file, whole process: {1000 * statistics.median(times):.1f} ms")


def is_readable(binary: Path, file: Path, source: str) -> bool:
    with file.open("rb") as stream:
        matches = stream.read(4).startswith(SIGNATURES[source])
    command: list[str | Path] = [binary, "inspect", file]
    return (
        matches and subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, check=False).returncode == 0
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path, help="folders of HWP 5 and HWPX files")
    parser.add_argument("--binary", type=Path, default=HERE.parent / "target" / "release" / "hwpbridge")
    parser.add_argument("--only", metavar="JOB", action="append", help="a job such as hwp5>hwpx")
    parser.add_argument("--with-python-hwpx", action="store_true")
    options = parser.parse_args()
    install()
    found = sorted(file for folder in options.folders for file in folder.rglob("*.hwp*"))
    files = {source: [file for file in found if is_readable(options.binary, file, source)] for source in SIGNATURES}
    for job in (job for job in JOBS if not options.only or f"{job.source}>{job.target}" in options.only):
        slow = ("python-hwpx",) if options.with_python_hwpx and job.target != "text" else ()
        compare(options.binary, Job(job.source, job.target, job.peers + slow), files[job.source])


if __name__ == "__main__":
    main()
