#!/usr/bin/env python3
"""Runs a command beside a Slurm cluster of one node: with-slurm.py PACKAGES PRELOAD COMMAND...

Debian's packages are unpacked into the folder PACKAGES, not installed. The daemons run as the
user, on free ports of loopback, with a munge key of their own, and end with the command. The
cluster takes arrays of up to 4 tasks. Its partition `main` runs jobs; `held` only queues them.

Where the packages cannot be had the test is skipped, unless FL_SLURM_REQUIRED is set.
"""

import contextlib
import fcntl
import getpass
import os
import shlex
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

PACKAGES = """slurmctld slurmd slurm-client slurm-wlm-basic-plugins munge libmunge2 libhwloc15
libnuma1 libreadline8""".split()

CONFIGURATION = """
ClusterName=flitscope
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={home}/munge.socket
PluginDir={plugins}
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
PropagateResourceLimits=NONE
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerType=sched/builtin
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=4
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=held Nodes=ALL State=DOWN
"""


def unpack(root: Path) -> None:
    with open(f"{root}.lock", "w", encoding="utf-8") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if root.exists():
            return
        with tempfile.TemporaryDirectory(dir=root.parent) as scratch:
            download = ["apt-get", "download", *PACKAGES]
            subprocess.run(download, cwd=scratch, check=True, capture_output=True)
            for package in Path(scratch).glob("*.deb"):
                subprocess.run(["dpkg", "-x", package, "root"], cwd=scratch, check=True)
            Path(scratch, "root").rename(root)


def find_free_ports() -> list[int]:
    with socket.socket() as first, socket.socket() as second:
        first.bind(("127.0.0.1", 0))
        second.bind(("127.0.0.1", 0))
        return [first.getsockname()[1], second.getsockname()[1]]


def wait_until(condition: Callable[[], bool], what: str) -> None:
    deadline = time.monotonic() + 60
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited in vain for {what}")
        time.sleep(0.05)


def ask(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout.strip()


@contextlib.contextmanager
def daemon(command: list[str], environment: dict[str, str], log: Path) -> Iterator[None]:
    with open(log, "w", encoding="utf-8") as output:
        process = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
    try:
        yield
    except BaseException:
        print(log.read_text(encoding="utf-8")[-3000:], file=sys.stderr)
        raise
    finally:
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()


@contextlib.contextmanager
def cluster(root: Path, preload: str, home: Path) -> Iterator[None]:
    """Starts the daemons, and points this program's environment at them."""
    plugins = next(root.glob("usr/lib/*/slurm-wlm"))
    libraries = ":".join(map(str, [plugins, plugins.parent, *root.glob("lib/*-linux-*")]))
    user = getpass.getuser()

    for name in ("bin", "state", "spool"):
        (home / name).mkdir()
    for name in ("sbatch", "squeue", "scancel", "scontrol", "sinfo"):
        words = ["env", f"LD_LIBRARY_PATH={libraries}", f"{root}/usr/bin/{name}"]
        (home / "bin" / name).write_text(f'#!/bin/sh\nexec {shlex.join(words)} "$@"\n')
        (home / "bin" / name).chmod(0o755)
    text = CONFIGURATION.format(ports=find_free_ports(), user=user, home=home, plugins=plugins)
    (home / "slurm.conf").write_text(text)
    # Left to choose, slurmd needs a mounted cgroup tree, or systemd, though nothing here uses one.
    (home / "cgroup.conf").write_text("CgroupPlugin=cgroup/v1\n")
    (home / "munge.key").touch(0o600)
    (home / "munge.key").write_bytes(os.urandom(128))

    for name in list(os.environ):
        if name.startswith(("SLURM_", "SBATCH_", "SQUEUE_", "SCANCEL_", "SINFO_")):
            del os.environ[name]
    os.environ["SLURM_CONF"] = f"{home}/slurm.conf"
    os.environ["PATH"] = f"{home}/bin:{os.environ['PATH']}"
    environment = os.environ | {"LD_LIBRARY_PATH": libraries, "LD_PRELOAD": preload}

    sbin = root / "usr/sbin"
    munged = [f"{sbin}/munged", "--foreground", "--force", f"--socket={home}/munge.socket"]
    munged += [f"--{kind}-file={home}/munge.{kind}" for kind in ("key", "pid", "seed")]
    slurmctld = [f"{sbin}/slurmctld-wlm", "-D"]
    slurmd = [f"{sbin}/slurmd-wlm", "-D", "-N", "localhost", "-d", f"{sbin}/slurmstepd-wlm"]

    with contextlib.ExitStack() as stack:
        stack.enter_context(daemon(munged, environment, home / "munged.log"))
        wait_until((home / "munge.socket").exists, "munged")
        stack.enter_context(daemon(slurmctld, environment, home / "slurmctld.log"))
        stack.enter_context(daemon(slurmd, environment, home / "slurmd.log"))
        wait_until(lambda: ask("sinfo", "-h", "-p", "main", "-o", "%T") == "idle", "the node")
        try:
            yield
        finally:
            ask("scancel", "--user", user)
            wait_until(lambda: ask("squeue", "-h") == "", "the jobs to end")


def main() -> int:
    root, preload, command = Path(sys.argv[1]).resolve(), os.path.abspath(sys.argv[2]), sys.argv[3:]
    signal.signal(signal.SIGTERM, lambda number, _frame: sys.exit(128 + number))
    try:
        unpack(root)
    except (OSError, subprocess.CalledProcessError) as error:
        if os.environ.get("FL_SLURM_REQUIRED"):
            raise
        print(f"1..0 # SKIP Debian's packages of Slurm cannot be had: {error}")
        return 0

    with tempfile.TemporaryDirectory(prefix="slurm-") as home, cluster(root, preload, Path(home)):
        return subprocess.run(command, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
