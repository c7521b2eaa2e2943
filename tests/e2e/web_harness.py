"""Runs the real `nearseq web`, on loopback only."""

import http.client
import json
import socket
import subprocess
from urllib.parse import urlencode

from harness import random_letters, start

# In E. coli each of these queries would take minutes.
SLOW_OPTIONS = {"k": 16, "scheme": "backtracking", "no_shortcuts": True}
SLOW_QUERY = random_letters(7, 3000)


class Gateway:
    """A gateway that is ready, for a `with` block. Without a daemon, the flags say where."""

    def __init__(self, daemon, *flags):
        self.daemon = daemon
        where = ["--server", daemon.address] if daemon else []
        self.process = start("nearseq", "web", "--listen", "127.0.0.1:0", *where, *flags,
                             stderr=subprocess.PIPE, text=True)
        line = self.process.stderr.readline()
        assert "serving" in line, line
        self.url = line.split()[-1]
        self.port = int(self.url.rstrip("/").rpartition(":")[2])

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.terminate()
        try:
            assert self.process.wait(timeout=60) == 0
        finally:
            self.process.kill()
            self.process.stderr.close()

    def connect(self):
        return socket.create_connection(("127.0.0.1", self.port), timeout=60)

    def open(self, path, body=None, headers=None, method=None, **parameters):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        target = f"{path}?{urlencode(parameters, doseq=True)}" if parameters else path
        connection.request(method or ("GET" if body is None else "POST"), target, body,
                           headers or {})
        return connection.getresponse()

    def text(self, path, status=200, **request):
        with self.open(path, **request) as response:
            text = response.read().decode()
        assert response.status == status, text
        return text

    def json(self, path, **request):
        return json.loads(self.text(path, **request))

    def refusal(self, status, path, **request):
        error = self.json(path, status=status, **request)["error"]
        assert error["status"] == status
        return error["message"]
