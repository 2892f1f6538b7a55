"""Times hwpbridge and other libraries on the same files in one run, and prints the ratios.

    cargo build --release -p hwpbridge-cli --bins --examples
    python3 benchmarks/compare.py FOLDER...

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
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
INSTALLED = HERE.parent / "target" / "peers"
PACKAGES = ["hwp2hwpx", "hwpforge", "rhwp-python", "python-hwpx", "unhwp"]
NODE_PACKAGES = ["@rhwp/core", "kordoc"]
SIGNATURES = {"hwp5": b"\xd0\xcf\x11\xe0", "hwpx": b"PK"}
EXTENSIONS = {"hwp5": "hwp", "hwpx": "hwpx", "text": "txt", "md": "md"}
EXTRACTIONS = {"text": "hwpbridge text FILE", "md": "hwpbridge convert FILE - --to md"}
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
    Job("hwp5", "hwpx", ("hwpforge", "rhwp", *(["hwp2hwpx"] if shutil.which("java") else []))),
    Job("hwpx", "hwp5", ("@rhwp/core",)),
    Job("hwp5", "hwp5", ("@rhwp/core",)),
    Job("hwpx", "hwpx", ("rhwp", "@rhwp/core")),
    Job("hwp5", "text", ("unhwp",)),
    Job("hwp5", "md", ("unhwp", "kordoc")),
]


def install() -> None:
    if not (INSTALLED / "node_modules" / "kordoc").exists():
        subprocess.run([sys.executable, "-m", "venv", INSTALLED], check=True)
        subprocess.run([INSTALLED / "bin" / "pip", "install", "--quiet", *PACKAGES], check=True)
        subprocess.run(["npm", "install", "--silent", "--prefix", INSTALLED, *NODE_PACKAGES], check=True)


def run_peer(peer: str, target: str, files: Sequence[Path]) -> Results:
    command: list[str | Path] = [INSTALLED / "bin" / "python", HERE / "peers.py", peer]
    if peer in NODE_PACKAGES:
        command = ["node", HERE / "peers.mjs", INSTALLED, peer]
    elif peer == "hwp2hwpx":
        command = ["java", "-cp", next(INSTALLED.rglob("hwp2hwpx.jar")), HERE / "Peers.java"]
    # rhwp's wheel uses FreeType without linking to it.
    environment = {**os.environ, "LD_PRELOAD": ctypes.util.find_library("freetype") or ""} if peer == "rhwp" else None
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*command, EXTENSIONS[target], folder, *files], check=True, capture_output=True, env=environment)
        rows = json.loads(Path(folder, "results.json").read_text())
        return {str(files[number]): (seconds, size) for number, seconds, size in rows}


def timed(*commands: Sequence[str | Path]) -> float:
    """The time until some commands, started together, have all ended."""
    start = time.perf_counter()
    processes = [subprocess.Popen(it, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for it in commands]
    if any([process.wait() for process in processes]):
        raise SystemExit(f"failed: {commands}")
    return time.perf_counter() - start


@contextmanager
def migrations(binary: Path, target: str, files: Sequence[Path]) -> Iterator[Callable[[int], list[str | Path]]]:
    """Gives the command that migrates the files with so many jobs. Each ends with a new destination."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "in")
        source.mkdir()
        for number, file in enumerate(files):
            shutil.copyfile(file, source / f"{number}{file.suffix}")
        yield lambda jobs: [binary, "migrate", "--to", target, f"--jobs={jobs}", source, tempfile.mkdtemp(dir=folder)]


def run_ours(binary: Path, target: str, files: Sequence[Path]) -> tuple[float, int]:
    """The median time of a migration of the files, and the size of its output."""
    with migrations(binary, target, files) as migration:
        commands = [migration(1) for _ in range(REPEATS)]
        seconds = statistics.median(map(timed, commands))
        return seconds, sum(file.stat().st_size for file in Path(commands[0][-1]).glob(f"*.{EXTENSIONS[target]}"))


def run_extraction(binary: Path, target: str, files: Sequence[Path]) -> tuple[float, int]:
    """Like run_ours, for the text alone: it writes neither pictures nor a journal."""
    command: list[str | Path] = [binary.parent / "examples" / "extraction", EXTENSIONS[target]]
    with tempfile.TemporaryDirectory() as folder:
        outputs = [Path(tempfile.mkdtemp(dir=folder)) for _ in range(REPEATS)]
        seconds = statistics.median(timed([*command, output, *files]) for output in outputs)
        return seconds, sum(file.stat().st_size for file in outputs[0].iterdir())


def report_two_jobs(binary: Path, files: Sequence[Path]) -> None:
    with migrations(binary, "hwpx", files) as migration:
        rounds = [(timed(migration(1)), timed(migration(2)), timed(migration(1), migration(1))) for _ in range(REPEATS)]
    threads = statistics.median(one / two for one, two, _ in rounds)
    processes = statistics.median(2 * one / apart for one, _, apart in rounds)
    print(f"  two jobs are {threads:.2f} times as fast as one; two processes that share nothing, {processes:.2f}")


def report_compression(binary: Path, files: Sequence[Path], ours: float) -> None:
    """How long inflating the sources and deflating their XML takes by itself, which no tuning of the rest can save."""
    command: list[str | Path] = [binary.parent / "examples" / "compression", *files]
    printed = subprocess.run(command, check=True, capture_output=True)
    inflating, deflating = map(float, printed.stdout.split())
    share = (inflating + deflating) / ours
    print(f"  compression alone: {inflating:.3f} s to inflate, {deflating:.3f} s to deflate, {share:.0%} of our time")


def report_slowest_file(binary: Path, files: Sequence[Path]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        file = max(files, key=lambda file: timed([binary, "convert", file, Path(folder, "out.hwpx")]))
    with migrations(binary, "hwpx", [file]) as migration:
        ratio = statistics.median(timed(migration(1)) / timed(migration(2)) for _ in range(3 * REPEATS))
    print(f"  the slowest file, {file.stat().st_size / 1e6:.1f} MB: two cores are {ratio:.2f} times as fast as one")


def report_one_file(binary: Path, file: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        times = [timed([binary, "convert", file, Path(folder, f"{number}.hwpx")]) for number in range(200)]
    print(f"  one small file, whole process: {1000 * statistics.median(times):.1f} ms")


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
    if job.target in EXTRACTIONS:
        report(f"  as `{EXTRACTIONS[job.target]}` does it", common, run_extraction(binary, job.target, common), peers)
    if job.source == "hwp5" and job.target == "hwpx":
        small = sorted(
            (file for file in common if file.stat().st_size < SMALL_FILE), key=lambda file: file.stat().st_size
        )
        report_compression(binary, common, ours[0])
        of_small = run_ours(binary, job.target, small)
        report("  its small files alone", small, of_small, peers)
        report_compression(binary, small, of_small[0])
        report_slowest_file(binary, common)
        report_two_jobs(binary, common)
        report_one_file(binary, small[len(small) // 2])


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
        slow = ("python-hwpx",) if options.with_python_hwpx and job.target in SIGNATURES else ()
        compare(options.binary, Job(job.source, job.target, job.peers + slow), files[job.source])


if __name__ == "__main__":
    main()
