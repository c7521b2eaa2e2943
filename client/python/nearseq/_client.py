from __future__ import annotations

import os
import threading
import time
from collections.abc import Generator, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import grpc

from ._errors import InvalidArgumentError, translated
from ._inputs import Pairs, Queries, batches, pairs_of, queries_of
from ._options import AmplifyOptions, LookupOptions, SearchOptions, assign
from ._results import Results
from ._rows import Count, Dictionary, Genome, Hit, Product, counts_of, hits_of, products_of
from .v1 import nearseq_pb2 as api
from .v1 import nearseq_pb2_grpc as stubs

if TYPE_CHECKING:
    from typing_extensions import Unpack

_CHANNEL_OPTIONS = [
    ("grpc.enable_http_proxy", 0),  # It would take even loopback traffic.
    ("grpc.lb_policy_name", "round_robin"),
    # Pings find a daemon that has vanished, and keep a long, silent search open through proxies.
    ("grpc.keepalive_time_ms", 60_000),
    ("grpc.http2.max_pings_without_data", 0),
]


class Client:
    """A connection to a nearseqd, made at the first call. Thread-safe.

    `address` is else NEARSEQ_SERVER, else 127.0.0.1:50051. TLS is used if any `tls` argument is
    given, with the authorities in the PEM file `tls_ca`, or else gRPC's. `timeout` is in seconds,
    for each whole call that sets none itself. `batch_size` caps the sequences in one request.

    A call's `genome` or `dictionary` is needless where only one is served.
    """

    def __init__(self, address: str | None = None, *, token: str | None = None, tls: bool = False,
                 tls_ca: str | Path | None = None, tls_cert: str | Path | None = None,
                 tls_key: str | Path | None = None, timeout: float | None = None,
                 batch_size: int | None = None) -> None:
        if bool(tls_cert) != bool(tls_key):
            raise InvalidArgumentError("tls_cert and tls_key go together")
        if batch_size is not None and batch_size < 1:
            raise InvalidArgumentError("batch_size is at least 1")
        token = (token or "").strip()
        if not (token.isascii() and token.isprintable()):
            raise InvalidArgumentError("a token is printable ASCII")
        self.address = address or os.environ.get("NEARSEQ_SERVER") or "127.0.0.1:50051"
        if tls or tls_ca or tls_cert:
            files = (tls_ca, tls_key, tls_cert)
            credentials = grpc.ssl_channel_credentials(
                *(Path(path).read_bytes() if path else None for path in files))
            self._channel = grpc.secure_channel(self.address, credentials, _CHANNEL_OPTIONS)
        else:
            self._channel = grpc.insecure_channel(self.address, _CHANNEL_OPTIONS)
        self._stub: Any = stubs.NearseqServiceStub(self._channel)  # type: ignore[no-untyped-call]
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        self._closed = threading.Event()
        self._timeout = timeout
        self._batch_size = batch_size

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends the connection, and any call whose results are not yet read."""
        self._closed.set()
        self._channel.close()

    def search(self, queries: Queries, genome: str = "", *, timeout: float | None = None,
               strict: bool = True, **options: Unpack[SearchOptions]) -> Results[Hit]:
        """Every match of each query, in the order of the queries and then by distance.

        `queries` is one sequence, a mapping from names to sequences, or an iterable of sequences
        or of (name, sequence). A sequence is a string, or Biopython's Seq or SeqRecord.
        """
        request = api.SearchRequest(genome=genome)
        assign(request.options, SearchOptions, options)
        pieces = self._pieces(self._stub.Search, request, "queries", queries_of(queries), timeout)
        return Results(Hit, pieces, hits_of, strict)

    def count(self, queries: Queries, genome: str = "", *, timeout: float | None = None,
              strict: bool = True, **options: Unpack[SearchOptions]) -> Results[Count]:
        """As `search`, but only each query's exact number of hits at each distance."""
        request = api.SearchRequest(genome=genome, options=api.SearchOptions(count_only=True))
        assign(request.options, SearchOptions, options)
        pieces = self._pieces(self._stub.Search, request, "queries", queries_of(queries), timeout)
        return Results(Count, pieces, counts_of, strict)

    def amplify(self, pairs: Pairs, genome: str = "", *, timeout: float | None = None,
                strict: bool = True, **options: Unpack[AmplifyOptions]) -> Results[Product]:
        """The PCR products of primer pairs.

        A pair is (forward, reverse) or (name, forward, reverse). `pairs` is one, an iterable of
        them, or a mapping from names to (forward, reverse).
        """
        request = api.AmplifyRequest(genome=genome)
        assign(request.options, AmplifyOptions, options)
        pieces = self._pieces(self._stub.Amplify, request, "pairs", pairs_of(pairs), timeout)
        return Results(Product, pieces, products_of, strict)

    def lookup(self, texts: Queries, dictionary: str = "", *, timeout: float | None = None,
               strict: bool = True, **options: Unpack[LookupOptions]) -> Results[Hit]:
        """A dictionary's patterns in texts. A hit's `query` is the pattern, `sequence` the text."""
        request = api.LookupRequest(dictionary=dictionary)
        assign(request.options, LookupOptions, options)
        pieces = self._pieces(self._stub.Lookup, request, "texts", queries_of(texts), timeout)
        return Results(Hit, pieces, hits_of, strict)

    def genomes(self, *, timeout: float | None = None) -> list[Genome]:
        return [Genome(one.name, one.fingerprint, one.sequence_count, one.total_length,
                       one.file_size) for one in self._served(timeout).genomes]

    def dictionaries(self, *, timeout: float | None = None) -> list[Dictionary]:
        return [Dictionary(one.name, one.fingerprint, one.pattern_count, one.total_length,
                           one.file_size, one.k) for one in self._served(timeout).dictionaries]

    def sequence(self, name: str, start: int = 0, end: int | None = None, genome: str = "", *,
                 timeout: float | None = None) -> str:
        """A stretch of the forward strand: upper case, with N for anything but ACGT."""
        request = api.GetSequenceRequest(genome=genome, sequence_name=name, start=start, end=end)
        responses = self._responses(self._stub.GetSequence, request, self._seconds(timeout))
        return "".join(response.letters for response in responses)

    def _seconds(self, timeout: float | None) -> float | None:
        return self._timeout if timeout is None else timeout

    def _served(self, timeout: float | None) -> Any:
        with translated(self.address, self._closed):
            return self._stub.ListGenomes(api.ListGenomesRequest(), metadata=self._metadata,
                                          timeout=self._seconds(timeout))

    def _responses(self, method: Any, request: Any, timeout: float | None) -> Iterator[Any]:
        with translated(self.address, self._closed):
            call = method(request, metadata=self._metadata, timeout=timeout)
            try:
                yield from call
            finally:
                call.cancel()

    def _pieces(self, method: Any, request: Any, field: str, items: Iterable[Any],
                timeout: float | None) -> Generator[Any, None, None]:
        """Sends a call for each batch, so that `items` is read on the caller's thread."""
        seconds, began = self._seconds(timeout), time.monotonic()
        for batch in batches(items, self._batch_size):
            request.ClearField(field)
            getattr(request, field).extend(batch)
            left = None if seconds is None else max(0, began + seconds - time.monotonic())
            for response in self._responses(method, request, left):
                # Later batches are answered from the same version or not at all.
                request.fingerprint = response.source.fingerprint
                yield from response.results
