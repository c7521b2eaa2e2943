"""TLS, tokens, and what must stay out of logs and metrics."""

import signal

from harness import Daemon, rows

CALLS = ["genomes", "genomes --sequences", "search -q ACGTACGTACGTACGT", "sequence one 0 5",
         "explain --length 20", "amplify --forward ACGTACGTAC --reverse ACGTACGTAC"]


def identity(keys, name):
    return ["--tls-cert", keys / f"{name}.pem", "--tls-key", keys / f"{name}.key"]


def test_tls(keys, toy_index, tmp_path):
    with Daemon(tmp_path, *identity(keys, "server"), toy_index) as daemon:
        assert rows(daemon.nearseq("genomes", "--tls-ca", keys / "server.pem").stdout)
        for flags in ([], ["--tls"], ["--tls-ca", keys / "stranger.pem"]):
            daemon.nearseq("genomes", "--retries", 0, *flags, status=1)


def test_mutual_tls(keys, toy_index, tmp_path):
    trust = ["--retries", 0, "--tls-ca", keys / "server.pem"]
    with Daemon(tmp_path, *identity(keys, "server"), "--tls-client-ca", keys / "client.pem",
                toy_index) as daemon:
        assert rows(daemon.nearseq("search", *trust, *identity(keys, "client"), "-q",
                                   "GATTAC").stdout)
        daemon.nearseq("genomes", *trust, status=1)
        daemon.nearseq("genomes", *trust, *identity(keys, "stranger"), status=1)


def test_tokens_guard_every_method_and_can_be_changed(toy_index, tmp_path):
    tokens, mine, wrong = (tmp_path / name for name in ("tokens", "mine", "wrong"))
    tokens.write_text("# two users\nfirst\n\nsecond\n")
    mine.write_text("second\n")
    wrong.write_text("secon\n")
    with Daemon(tmp_path, "--token-file", tokens, "--watch-seconds", 0, toy_index) as daemon:
        for call in CALLS:
            daemon.nearseq(*call.split(), "--token-file", mine)
            assert "token" in daemon.nearseq(*call.split(), status=1).stderr
        assert "token" in daemon.nearseq("lookup", "-q", "ACGT", status=1).stderr
        daemon.nearseq("genomes", "--token-file", wrong, status=1)
        assert daemon.channel.unary_unary("/grpc.health.v1.Health/Check")(b"") == b"\x08\x01"

        # An emptied file must not open the door.
        for count, (text, status) in enumerate([("", 0), ("first\n", 1)], start=1):
            tokens.write_text(text)
            daemon.process.send_signal(signal.SIGHUP)
            daemon.wait_for("reloaded", count)
            daemon.nearseq("genomes", "--token-file", mine, status=status)
            daemon.nearseq("genomes", status=1)


def test_no_text_of_a_client_reaches_logs_or_metrics(api, toy_index, tmp_path):
    secret = "GATTACAGATTACAGATTACA"
    with Daemon(tmp_path, "--log-level", "debug", toy_index) as daemon:
        query = {"name": secret, "sequence": secret}
        list(api.Stub(daemon.channel).Search(api.SearchRequest(queries=[query])))
        daemon.nearseq("search", "--genome", secret, "-q", secret, status=1)
        daemon.nearseq("search", "--scheme", secret, "-q", secret, status=2)
        assert daemon.channel.unary_unary(f"/{secret}/{secret}").future(b"").exception()
        daemon.wait_for("call ended", 4)
        assert secret not in daemon.log_path.read_text() + daemon.scrape()
