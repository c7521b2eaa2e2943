"""The Debian packages and the image, on a bare Debian 12. These need root but no Docker engine.

The bare system and the image's layers are kept in NEARSEQ_ROOTS, or else in the build's roots/.
"""

import json
import os
import subprocess
from pathlib import Path

import pytest

from harness import BIN, ROOT

ROOTS = Path(os.environ.get("NEARSEQ_ROOTS", BIN.parent / "roots"))
STORE = ROOTS / "containers"
BUILDAH = ["buildah", "--root", STORE / "root", "--runroot", STORE / "run"]
FORMATS = ROOT / "tests/formats"
HITS = (FORMATS / "hits.tsv").read_text()

# Indexes a genome, starts the daemon, searches when it is healthy, and stops it.
SERVE = """
nearseq-index build /formats/genome.fa -o {folder}/genome.nsq
{daemon} &
trap 'kill $!' EXIT
for try in $(seq 100); do ({healthy}) 2>/dev/null && break; sleep 0.2; done
nearseq search -k 2 /formats/patterns.fa
trap - EXIT
kill $! && wait $!
"""


def output_of(*command):
    return subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE,
                          text=True).stdout


def buildah(*words):
    return output_of(*BUILDAH, *words).strip()


def offline(container, script):
    """Runs in a network of its own, so that the default ports are free and open to nobody."""
    return output_of("unshare", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "-",
                     *BUILDAH, "run", "--isolation=chroot", "-v", f"{FORMATS}:/formats:ro",
                     container, "sh", "-ec", script)


@pytest.fixture(scope="module")
def base():
    assert os.geteuid() == 0, "these tests need root"
    tarball = ROOTS / "base.tar"
    if not tarball.exists():
        ROOTS.mkdir(parents=True, exist_ok=True)
        output_of("mmdebstrap", "--variant=minbase", "bookworm", ROOTS / "new.tar")
        (ROOTS / "new.tar").rename(tarball)
    if "localhost/base" not in buildah("images"):
        container = buildah("from", "scratch")
        buildah("add", container, tarball, "/")
        buildah("config", "--env", "PATH=/usr/sbin:/usr/bin", container)
        buildah("commit", "--rm", container, "base")
    yield "localhost/base"
    buildah("rm", "--all")


def test_the_debian_packages_install_and_serve(base, tmp_path):
    output_of("cpack", "--config", BIN.parent / "CPackConfig.cmake", "-B", tmp_path)
    container = buildah("from", base)
    mount = f"{tmp_path}:/packages:ro"
    buildah("run", "--isolation=chroot", "-v", mount, container, "sh", "-ec", """
        export DEBIAN_FRONTEND=noninteractive
        apt-get update
        apt-get install -y --no-install-recommends /packages/nearseq*.deb
        apt-get install --simulate /packages/libnearseq-dev_*.deb
        ls /usr/share/man/man1/nearseqd.1* /usr/lib/systemd/system/nearseqd.service
        nearseq-scheme check pigeonhole -k 2""")
    script = SERVE.format(folder="/tmp", daemon="nearseqd /tmp", healthy="nearseq genomes >&2")
    assert offline(container, script) == HITS


def test_the_image_serves_as_non_root(base):
    subprocess.run([*BUILDAH, "bud", "--isolation=chroot", "--pull-never", "--format=docker",
                    "--layers", "--build-arg", f"BASE={base}", "-t", "nearseq", ROOT], check=True)
    print("\n" + buildah("images"))
    config = json.loads(buildah("inspect", "--type=image", "nearseq"))["Docker"]["config"]
    healthy = config["Healthcheck"]["Test"][1]
    container = buildah("from", "localhost/nearseq")
    assert offline(container, f"id -u; ({healthy}) || echo unhealthy") == "10001\nunhealthy\n"
    script = SERVE.format(folder="/data", daemon=" ".join(config["Cmd"]), healthy=healthy)
    assert offline(container, script + "! command -v g++") == HITS
