#!/usr/bin/env python3
"""Runs clients against three silos on loopback while silos are killed, paused and stopped, and Redis is wiped.

It passes if every accepted job ends with the bytes of the local run, and no silo exits unasked.
The seed fixes the order and lengths of the faults and each client's jobs. It needs redis-server, and a built tool.
"""

import argparse
import collections
import http.client
import json
import random
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
FLU = CHECKOUT / "examples" / "flu"
SILOS = 3
LONGEST_JOB = 600

Answer = tuple[int, bytes]


class Cluster:
    def __init__(self, tool: list[str], folder: Path, port: int) -> None:
        self.tool = tool
        self.folder = folder
        self.port = port
        self.silos: dict[int, subprocess.Popen[bytes]] = {}
        self.gateways = ",".join(f"127.0.0.1:{port + 10 + silo}" for silo in range(SILOS))
        self.start_redis()

    def launch(self, name: str, command: list[str]) -> subprocess.Popen[bytes]:
        with open(self.folder / f"{name}.log", "ab") as log:
            return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)

    def start_redis(self) -> None:
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--dir", str(self.folder), "--save", ""]
        self.redis = self.launch("redis", command)

    def start_silo(self, silo: int) -> None:
        ports = ["--gateway-port", self.port + 10 + silo, "--http-port", self.port + 20 + silo, "--silo-port", self.port + 30 + silo]
        options = ["--data", self.folder / "data", "--redis", f"127.0.0.1:{self.port}", "--threads", 1, *ports]
        self.silos[silo] = self.launch(f"silo-{silo}", [*self.tool, "silo", *map(str, options)])

    def call(self, silo: int, method: str, route: str, body: bytes | None = None, headers: dict[str, str] | None = None) -> Answer:
        """Gives the status and the body; the status is 0 if the silo does not answer."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port + 20 + silo, timeout=20)
        try:
            connection.request(method, route, body, headers or {})
            answer = connection.getresponse()
            return answer.status, answer.read()
        except (OSError, http.client.HTTPException):
            return 0, b""
        finally:
            connection.close()

    def count_in_log(self, silo: int, text: str) -> int:
        return (self.folder / f"silo-{silo}.log").read_bytes().count(f'"Message":"{text}'.encode())

    def is_whole(self) -> bool:
        for silo in range(SILOS):
            if self.call(silo, "GET", "/readyz")[0] != 200:
                return False
            status, body = self.call(silo, "GET", "/v1/silos")
            if status != 200 or len(json.loads(body)) != SILOS:
                return False
        return True

    def wait_until(self, condition: Callable[[], bool]) -> None:
        deadline = time.monotonic() + 300
        while not condition():
            if exited := [silo for silo, process in self.silos.items() if process.poll() is not None]:
                raise RuntimeError(f"Silo {exited[0]} exited unasked.")
            if time.monotonic() > deadline:
                raise RuntimeError("The cluster did not heal.")
            time.sleep(0.2)

    def stop(self) -> None:
        for process in [*self.silos.values(), self.redis]:
            process.kill()
            process.wait()


class Job:
    """One request, as options of the tool and as a body for HTTP, with what it gives locally."""

    def __init__(self, tool: list[str], kind: str, permutations: int, seed: int) -> None:
        self.options = ["--samples", str(FLU / "samples.tsv"), "--where", "hours=77", "--compare", "ill,well", "--format", "json", "--seed", str(seed)]
        request: dict[str, object] = {"kind": kind, "seed": seed, "comparison": {"compare": ["ill", "well"], "where": ["hours=77"]}}
        body = {"dataset": "flu", "sampleSheet": "flu", "request": request}
        if permutations:
            self.options += ["--permutations", str(permutations)]
            request["permutations"] = permutations
        if kind == "screen":
            self.options += ["--sets", str(FLU / "go_bp.gmt")]
            body["geneSets"] = "go"
        self.kind = kind
        self.body = json.dumps(body).encode()
        self.expected = subprocess.run([*tool, kind, FLU / "expression.tsv", *self.options], capture_output=True, check=True).stdout


class Soak:
    def __init__(self, cluster: Cluster, settings: argparse.Namespace) -> None:
        self.cluster = cluster
        self.settings = settings
        kinds = [("test", 0)] * 4 + [("test", 2000)] * 3 + [("screen", 0)] * 2 + [("screen", 5000)]
        self.jobs = [Job(cluster.tool, kind, permutations, seed) for seed, (kind, permutations) in enumerate(kinds, 1)]
        self.over = threading.Event()
        self.seconds: list[float] = []
        self.failures: list[str] = []
        self.faults: collections.Counter[str] = collections.Counter()
        self.timings: dict[str, list[float]] = collections.defaultdict(list)

    def insist(self, dice: random.Random, method: str, route: str, body: bytes | None = None, headers: dict[str, str] | None = None) -> Answer:
        """Repeats a request on any silo for as long as the answer says to try again."""
        deadline = time.monotonic() + LONGEST_JOB
        while time.monotonic() < deadline:
            status, answer = self.cluster.call(dice.randrange(SILOS), method, route, body, headers)
            if status not in (0, 409, 429, 503):
                return status, answer
            time.sleep(0.5)
        return 0, b"no answer in time"

    def over_http(self, dice: random.Random, job: Job, key: str) -> bytes:
        status, answer = self.insist(dice, "POST", "/v1/jobs", job.body, {"Idempotency-Key": key})
        return answer if status != 202 else self.insist(dice, "GET", f"/v1/jobs/{json.loads(answer)['id']}/result?wait=10")[1]

    def over_gateway(self, job: Job) -> bytes:
        # A first connection is not insisted on, and no job exists until it is made.
        command = [*self.cluster.tool, job.kind, "dataset:flu", *job.options, "--cluster", self.cluster.gateways]
        for _ in range(30):
            run = subprocess.run(command, capture_output=True, timeout=LONGEST_JOB, check=False)
            if b"Cannot connect" not in run.stderr:
                break
        return run.stdout or run.stderr

    def client(self, number: int) -> None:
        dice = random.Random(f"{self.settings.seed}-{number}")
        routes = random.Random(number)
        uses_gateway = number % 10 == 0
        turn = 0
        while not self.over.wait(dice.expovariate(1 / self.settings.pause)):
            job = dice.choice(self.jobs)
            turn += 1
            started = time.monotonic()
            try:
                result = self.over_gateway(job) if uses_gateway else self.over_http(routes, job, f"{number}-{turn}")
            except subprocess.TimeoutExpired:
                result = b"no answer in time"
            self.seconds.append(time.monotonic() - started)
            if result != job.expected:
                self.failures.append(f"Client {number}, job {turn}: {result[:300]!r}")
                print(self.failures[-1], file=sys.stderr)

    def kill(self, silo: int, length: float) -> None:
        self.cluster.silos[silo].kill()
        self.cluster.silos[silo].wait()
        time.sleep(length)
        self.cluster.start_silo(silo)

    def stop(self, silo: int, length: float) -> None:
        started = time.monotonic()
        self.cluster.silos[silo].terminate()
        if self.cluster.silos[silo].wait(timeout=120) != 0:
            self.failures.append(f"Silo {silo} stopped with an error.")
        self.timings["a stop took"].append(time.monotonic() - started)
        time.sleep(length / 10)
        self.cluster.start_silo(silo)

    def pause(self, silo: int, length: float) -> None:
        self.cluster.silos[silo].send_signal(signal.SIGSTOP)
        time.sleep(length)
        self.cluster.silos[silo].send_signal(signal.SIGCONT)

    def wipe(self, _: int, length: float) -> None:
        def departures() -> list[int]:
            return [self.cluster.count_in_log(silo, "This silo leaves") for silo in range(SILOS)]

        before = departures()
        self.cluster.redis.kill()
        self.cluster.redis.wait()
        time.sleep(length / 5)
        self.cluster.start_redis()
        started = time.monotonic()
        self.cluster.wait_until(lambda: all(now > then for now, then in zip(departures(), before)))
        self.timings["all had noticed a wipe after"].append(time.monotonic() - started)
        self.cluster.wait_until(self.cluster.is_whole)
        self.timings["all had met again after"].append(time.monotonic() - started)

    def kill_and_wipe(self, silo: int, length: float) -> None:
        self.cluster.silos[silo].kill()
        self.cluster.redis.kill()
        self.cluster.redis.wait()
        self.cluster.start_redis()
        self.kill(silo, 1 + length / 10)

    def run(self) -> None:
        for route, file in [("datasets/flu", "expression.tsv"), ("sample-sheets/flu", "samples.tsv"), ("gene-sets/go", "go_bp.gmt")]:
            if self.cluster.call(0, "PUT", f"/v1/{route}", (FLU / file).read_bytes())[0] != 201:
                raise RuntimeError(f"Cannot store {file}.")
        clients = [threading.Thread(target=self.client, args=[number], daemon=True) for number in range(self.settings.clients)]
        for client in clients:
            client.start()
        faults: list[Callable[[int, float], None]] = [self.kill, self.kill, self.pause, self.pause, self.wipe, self.wipe, self.stop, self.kill_and_wipe]
        dice = random.Random(self.settings.seed)
        end = time.monotonic() + 60 * self.settings.minutes
        while time.monotonic() < end:
            time.sleep(dice.uniform(5, 25))
            fault = dice.choice(faults)
            silo = dice.randrange(SILOS)
            length = dice.uniform(0, 35)
            print(f"{time.strftime('%T')} {fault.__name__}, silo {silo}, {length:.0f} s; {len(self.seconds)} jobs so far", file=sys.stderr)
            fault(silo, length)
            self.faults[fault.__name__] += 1
            self.cluster.wait_until(self.cluster.is_whole)
        self.over.set()
        for client in clients:
            client.join()

    def report(self) -> None:
        ended = [json.loads(path.read_bytes()[16:])["info"] for path in (self.cluster.folder / "data" / "ended-jobs").iterdir()]
        self.failures += [f"Job {job['id']} ended as {job['state']}: {job.get('error')}" for job in ended if job["state"] != "succeeded"]
        if len(ended) != len(self.seconds):
            self.failures.append(f"The clients ran {len(self.seconds)} jobs, but {len(ended)} ended.")
        check = subprocess.run([*self.cluster.tool, "verify", "--data", self.cluster.folder / "data"], capture_output=True, text=True, check=False)
        if check.returncode != 0:
            self.failures.append(check.stdout)
        print(f"{len(self.seconds)} jobs, {len(self.failures)} failures. {check.stderr.strip()}")
        print(", ".join(f"{count} x {name}" for name, count in sorted(self.faults.items())))
        for what, seconds in [("a job took", self.seconds), *self.timings.items()]:
            print(f"{what}: median {statistics.median(seconds):.1f} s, longest {max(seconds):.1f} s")
        print(*self.failures[:20], sep="\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=20)
    parser.add_argument("--clients", type=int, default=50, help="one in ten runs the tool through the gateways; the others speak HTTP")
    parser.add_argument("--pause", type=float, default=40, help="the mean seconds between a client's jobs")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--port", type=int, default=9400, help="the first of 33 loopback ports")
    parser.add_argument("--tool", default=CHECKOUT / "src/Cli/bin/Release/net10.0/widemean.dll")
    settings = parser.parse_args()
    folder = Path(tempfile.mkdtemp(prefix="widemean-soak-"))
    print(f"Data and logs are in {folder}, and stay there unless the soak passes.", file=sys.stderr)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    cluster = Cluster(["dotnet", str(settings.tool)], folder, settings.port)
    try:
        soak = Soak(cluster, settings)
        for silo in range(SILOS):
            cluster.start_silo(silo)
        cluster.wait_until(cluster.is_whole)
        soak.run()
        soak.report()
    finally:
        cluster.stop()
    if soak.failures:
        sys.exit(1)
    shutil.rmtree(folder)


if __name__ == "__main__":
    main()
