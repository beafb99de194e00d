"""A one-node Slurm cluster on the loopback address, with its own configuration, key and socket."""

import contextlib
import getpass
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from cli.conftest import acodb  # noqa: E402, F401

CONFIGURATION = """\
ClusterName=acodb
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
PlugStackConfig={folder}/plugstack.conf
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=main Nodes=node Default=YES State=UP
"""


# With NoInAddrAny, Slurm listens on the address of the host's name, whatever NodeAddr says. This
# gives it a name that stands for the loopback address on any machine.
LOOPBACK_NAME = """\
#include <stdio.h>
int gethostname(char *name, size_t size) { return snprintf(name, size, "localhost") < 0; }
"""


def free_ports(count):
    with contextlib.ExitStack() as stack:
        address = ("127.0.0.1", 0)
        sockets = [stack.enter_context(socket.create_server(address)) for _ in range(count)]
        return [each.getsockname()[1] for each in sockets]


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        self.env = {"SLURM_CONF": str(folder / "slurm.conf")}
        self.daemons = []

    def start(self, program, *arguments):
        path = shutil.which(program, path=os.environ["PATH"] + ":/usr/sbin")
        assert path, f"{program} is missing: install slurmctld, slurmd, slurm-client and munge"
        environment = {**os.environ, **self.env, "LD_PRELOAD": str(self.folder / "name.so")}
        with open(self.folder / f"{program}.log", "w") as log:
            daemon = subprocess.Popen([path, *arguments], env=environment, stdout=log, stderr=log)
        self.daemons.append(daemon)

    def ask(self, *command):
        environment = {**os.environ, **self.env}
        done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60)
        return done.stdout.strip() if done.returncode == 0 else None

    def wait_until(self, condition):
        deadline = time.monotonic() + 180
        while not condition():
            if time.monotonic() > deadline or any(d.poll() is not None for d in self.daemons):
                pytest.fail("".join(log.read_text() for log in self.folder.glob("*.log")))
            time.sleep(0.2)

    def drain(self):
        self.wait_until(lambda: self.ask("squeue", "--noheader") == "")

    def stop(self):
        if len(self.daemons) > 1:
            self.ask("scancel", "--partition=main")
        for daemon in reversed(self.daemons):
            daemon.terminate()
            try:
                daemon.wait(20)
            except subprocess.TimeoutExpired:
                daemon.kill()


def start_munge(cluster):
    folder = cluster.folder
    (folder / "munge.key").write_bytes(os.urandom(128))
    (folder / "munge.key").chmod(0o600)
    files = {"socket": "socket", "key-file": "key", "pid-file": "pid", "seed-file": "seed"}
    options = [f"--{option}={folder}/munge.{suffix}" for option, suffix in files.items()]
    cluster.start("munged", "--foreground", *options)
    cluster.wait_until((folder / "munge.socket").exists)


@pytest.fixture(scope="session")
def cluster():
    with tempfile.TemporaryDirectory(prefix="acodb-slurm-") as name:
        folder = Path(name)
        folder.chmod(0o755)
        for part in ("state", "spool"):
            (folder / part).mkdir()
        (folder / "slurm.conf").write_text(
            CONFIGURATION.format(ports=free_ports(2), user=getpass.getuser(), folder=folder)
        )
        compiler = ["cc", "-shared", "-fPIC", "-xc", "-", "-o", folder / "name.so"]
        subprocess.run(compiler, input=LOOPBACK_NAME, text=True, check=True)
        cluster = Cluster(folder)
        try:
            start_munge(cluster)
            cluster.start("slurmctld", "-D", "-c")
            cluster.start("slurmd", "-D", "-N", "node")
            cluster.wait_until(lambda: cluster.ask("sinfo", "--noheader", "--format=%T") == "idle")
            yield cluster
        finally:
            cluster.stop()
