"""What is in deploy/ passes its validators, and names only what the programs have."""

import json
import re
import shutil
import urllib.parse
import urllib.request
from pathlib import Path

import pytest
import yaml

from harness import BIN, ROOT, Daemon, run, wait_until
from servers import free_address, listens, serving

HERE = Path(__file__).parent
DEPLOY = ROOT / "deploy"


@pytest.fixture(scope="module")
def manifests():
    return list(yaml.safe_load_all(run("kubectl", "kustomize", DEPLOY / "kubernetes").stdout))


@pytest.fixture(scope="module")
def compose():
    return yaml.safe_load(run("docker-compose", "-f", DEPLOY / "compose/compose.yaml",
                              "--profile", "index", "config").stdout)["services"]


def pods(manifests):
    return [item["spec"]["template"] for item in manifests if "template" in item.get("spec", {})]


def test_manifests_fit_the_kubernetes_api(manifests, tmp_path):
    """The types find a misspelt key, and the schemas a wrong value."""
    for name in "package.json", "package-lock.json":
        shutil.copy(HERE / name, tmp_path)
    run("npm", "ci", "--no-audit", "--no-fund", cwd=tmp_path)
    lines = ['import { Service } from "kubernetes-models/v1/Service";', "// @ts-expect-error",
             'new Service({spec: {clusterIp: "None"}});']
    for number, item in enumerate(manifests):
        body = {key: value for key, value in item.items() if key not in ("apiVersion", "kind")}
        lines += [f'import {{ {item["kind"]} as Kind{number} }} from '
                  f'"kubernetes-models/{item["apiVersion"]}/{item["kind"]}";',
                  f"new Kind{number}({json.dumps(body)}).validate();"]
    (tmp_path / "check.ts").write_text("\n".join(lines))
    run("sh", "-c", "node_modules/.bin/tsc --strict --skipLibCheck --module node16 check.ts >&2",
        cwd=tmp_path)
    run("node", "check.js", cwd=tmp_path)


def test_manifests_refer_to_each_other(manifests):
    names = {(item["kind"], item["metadata"]["name"]) for item in manifests}
    for item in manifests:
        spec = item.get("spec", {})
        if selector := spec.get("selector"):
            pod, = [pod for pod in pods(manifests) if pod.get("metadata", {}).get("labels")
                    == selector.get("matchLabels", selector)]
            assert {port["targetPort"] for port in spec.get("ports", [])} <= {
                port["name"] for port in pod["spec"]["containers"][0]["ports"]}
        if target := spec.get("scaleTargetRef"):
            assert (target["kind"], target["name"]) in names
    for pod in pods(manifests):
        for volume in pod["spec"].get("volumes", []):
            assert ("PersistentVolumeClaim", volume["persistentVolumeClaim"]["claimName"]) in names
        for source in pod["spec"]["containers"][0].get("envFrom", []):
            assert ("ConfigMap", source["configMapRef"]["name"]) in names


def test_containers_use_this_version_and_its_flags(manifests, compose):
    image = "nearseq:" + run("nearseq", "--version").stdout.split()[1]
    ours = [service for service in compose.values() if "build" in service]
    for container in ours + [pod["spec"]["containers"][0] for pod in pods(manifests)]:
        assert container["image"] == image
        if words := container.get("command", []) + container.get("args", []):
            known = re.findall(r"-[-a-z]+", run(*words[:2], "--help").stdout)
            assert {word for word in words if word.startswith("-")} <= set(known)


def test_every_setting_exists():
    files = [ROOT / "Dockerfile", ROOT / "docs/operations.md", *DEPLOY.glob("*/*")]
    flags = run("nearseqd", "--help").stdout.upper().replace("-", "_").split()
    settings = {name for file in files for name in re.findall(r"NEARSEQD_(\w+)", file.read_text())}
    assert {name for name in settings if f"__{name}" not in flags} == {"PATHS"}


def test_compose_mounts_what_exists_and_publishes_on_loopback(compose):
    for service in compose.values():
        assert all(port.startswith("127.0.0.1:") for port in service.get("ports", []))
        for volume in service.get("volumes", []):
            assert not volume.startswith("/") or Path(volume.split(":")[0]).exists()


def test_systemd_units(tmp_path):
    for unit in (DEPLOY / "systemd").iterdir():
        text = unit.read_text().replace("ExecStart=", f"ExecStart={BIN}/")
        (tmp_path / unit.name).write_text(text)
    assert run("systemd-analyze", "verify", "--man=no", *tmp_path.iterdir()).stderr == ""


def test_alert_rules():
    run("promtool", "check", "config", DEPLOY / "prometheus/prometheus.yml")
    run("promtool", "test", "rules", HERE / "alerts_test.yml")


def test_prometheus_has_data_for_every_panel_and_alert(toy_index, tmp_path):
    address = free_address()
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def series(expression):
        for variable, value in ("$genome", "toy"), ("$scheme", ".*"), ("$__rate_interval", "1m"):
            expression = expression.replace(variable, value)
        query = urllib.parse.urlencode({"query": expression})
        try:
            with direct.open(f"http://{address}/api/v1/query?{query}") as response:
                return json.load(response)["data"]["result"]
        except urllib.error.HTTPError as error:
            assert error.code == 503, expression  # Still starting.

    with Daemon(tmp_path, "--max-hits", 5, "--max-calls", 1, toy_index) as daemon:
        daemon.nearseq("search", "-q", "A" * 30, "A" * 10_001, status=1)
        wait_until(lambda: daemon.metric("nearseq_calls_open") == 0)
        held = daemon.channel.stream_stream("/nearseq.v1.NearseqService/SearchStream")(
            iter(lambda: b"" if daemon.metric("nearseq_calls_refused_total") == 0 else None, None))
        next(held)
        daemon.nearseq("search", "--retries", 0, "-q", "A" * 30, status=1)
        list(held)
        run("promtool", "check", "metrics", stdin=daemon.scrape())

        config = (DEPLOY / "prometheus/prometheus.yml").read_text()
        (tmp_path / "prometheus.yml").write_text(
            config.replace("nearseqd:9464", daemon.ready["metrics"]).replace("15s", "1s"))
        rules = Path(shutil.copy(DEPLOY / "prometheus/alerts.yml", tmp_path)).read_text()
        panels = json.loads((DEPLOY / "grafana/nearseq.json").read_text())["panels"]
        with serving("prometheus", f"--config.file={tmp_path}/prometheus.yml", "--log.level=warn",
                     f"--storage.tsdb.path={tmp_path}/data", f"--web.listen-address={address}"):
            wait_until(lambda: listens(address) and series('count_over_time(up[1m]) > 2'))
            expressions = [target["expr"] for panel in panels for target in panel["targets"]]
            expressions += [*re.findall(r"nearseq_\w+", rules), 'up{job="nearseqd"} == 1']
            assert [expression for expression in expressions if not series(expression)] == []
