"""The API as a client generated from the .proto sees it."""

import hashlib
import queue

import grpc
import pytest

from harness import Daemon, random_letters, reverse_complement, run, wait_until

Code = grpc.StatusCode


@pytest.fixture
def stub(api, daemon):
    return api.Stub(daemon.channel)


def results(responses):
    return [result for response in responses for result in response.results]


def search(api, stub, *sequences, **options):
    queries = [{"sequence": letters} for letters in sequences]
    return results(stub.Search(api.SearchRequest(options=options, queries=queries)))


def failure(call):
    with pytest.raises(grpc.RpcError) as caught:
        list(call())
    return caught.value.code(), caught.value.details()


def test_a_hit_and_its_summary_have_every_field(api, stub, toy):
    site = toy["one"][500:530]
    query = reverse_complement(site[:10] + reverse_complement(site[10]) + site[11:])
    request = api.SearchRequest(options={"k": 2, "distance": "DISTANCE_HAMMING", "flank": 3},
                                queries=[{"name": "é", "sequence": query}])
    (response,) = stub.Search(request)
    (genome,) = stub.ListGenomes(api.ListGenomesRequest()).genomes
    assert response.source == api.Source(name="toy", fingerprint=genome.fingerprint)
    (result,) = response.results
    assert (result.query_index, result.query_name, result.total_hits) == (0, "é", 1)
    assert list(result.hits) == [api.Hit(
        sequence_name="one", start=500, end=530, strand=api.STRAND_MINUS, distance=1, mismatches=1,
        cigar="10=1X19=", match=reverse_complement(site),
        flank_5p=reverse_complement(toy["one"][530:533]),
        flank_3p=reverse_complement(toy["one"][497:500]))]
    summary = result.summary
    assert (summary.k, list(summary.counts), summary.cut_short_by) == (2, [0, 1, 0], 0)
    assert summary.scheme and summary.verifications > 0 and not summary.HasField("error")


def test_many_hits_come_in_pieces_that_each_know_the_total(api, stub):
    responses = list(stub.Search(api.SearchRequest(queries=[{"sequence": "A" * 30}] * 2)))
    assert all(response.ByteSize() < 1.3 * 2**20 for response in responses)
    for index in (0, 1):
        pieces = [piece for piece in results(responses) if piece.query_index == index]
        assert len(pieces) > 1 and {piece.total_hits for piece in pieces} == {299_971}
        assert [hit.start for piece in pieces for hit in piece.hits] == list(range(299_971))
        assert [piece.HasField("summary") for piece in pieces[-2:]] == [False, True]


def test_a_large_batch_keeps_its_order(api, stub, toy):
    starts = range(19_000)
    found = search(api, stub, *(toy["one"][start:start + 40] for start in starts), k=1)
    assert [(result.query_index, result.hits[0].start) for result in found] == [
        (start, start) for start in starts]


@pytest.mark.parametrize("bad", ["", "AC", "ACGT-ACGT", "ACGTé", "A" * 10_001],
                         ids=["empty", "short", "gap", "accent", "long"])
def test_a_bad_query_fails_alone(api, stub, toy, bad):
    before, refused, after = search(api, stub, toy["one"][:30], bad, toy["one"][30:60], k=2)
    assert refused.summary.error.code == Code.INVALID_ARGUMENT.value[0]
    assert refused.summary.error.message and not refused.summary.counts
    assert (before.total_hits, after.total_hits) == (1, 1)


def test_max_hits_marks_the_answer_and_counts_are_exact(api, stub):
    (cut,) = search(api, stub, "A" * 30, max_hits=2)
    assert [hit.start for hit in cut.hits] == [0, 1]
    assert cut.cut_short_by == cut.summary.cut_short_by == api.LIMIT_MAX_HITS
    (counted,) = search(api, stub, "A" * 30, count_only=True)
    assert (list(counted.hits), list(counted.summary.counts)) == ([], [299_971])


@pytest.mark.parametrize("request_fields, code, words", [
    ({"options": {"k": 17}}, Code.INVALID_ARGUMENT, "16"),
    ({"options": {"k": 2**32 - 1}}, Code.INVALID_ARGUMENT, "16"),
    ({"options": {"k": 1, "error_rate": 0.1}}, Code.INVALID_ARGUMENT, "not both"),
    ({"options": {"error_rate": float("nan")}}, Code.INVALID_ARGUMENT, "rate"),
    ({"options": {"distance": 7}}, Code.INVALID_ARGUMENT, "unknown value"),
    ({"options": {"flank": 10_001}}, Code.INVALID_ARGUMENT, "flank"),
    ({"options": {"pam": "N-G"}}, Code.INVALID_ARGUMENT, "pam"),
    ({"options": {"scheme": "../mine.txt"}}, Code.INVALID_ARGUMENT, "pigeonhole"),
    ({"queries": [{"name": "n" * 5000}]}, Code.INVALID_ARGUMENT, "name"),
    ({"genome": "toy.nsq"}, Code.NOT_FOUND, "known: toy"),
    ({"genome": "é" * 50_000}, Code.NOT_FOUND, "unknown genome"),
    ({"fingerprint": "0"}, Code.FAILED_PRECONDITION, "version"),
])
def test_a_bad_request_fails_the_call(api, stub, request_fields, code, words):
    got, details = failure(lambda: stub.Search(api.SearchRequest(**request_fields)))
    assert got == code and words in details.lower()


@pytest.mark.parametrize("method", ["Search", "GetSequence", "Amplify", "Lookup"])
def test_a_cut_off_request_is_refused(daemon, method):
    call = daemon.channel.unary_stream(f"/nearseq.v1.NearseqService/{method}")
    assert failure(lambda: call(b"\x22\x09\x12\x07ACG"))[0] == Code.INVALID_ARGUMENT


def test_a_field_of_another_wire_type_is_unknown_as_in_protobuf(api, daemon):
    query = b"\x12\x1e" + b"C" * 30 + b"\x10\x01"  # Its sequence, and a number in that field.
    request = b"\x20\x01" + b"\x22\x22" + query
    assert [one.sequence for one in api.SearchRequest.FromString(request).queries] == ["C" * 30]
    call = daemon.channel.unary_stream("/nearseq.v1.NearseqService/Search",
                                       response_deserializer=api.SearchResponse.FromString)
    result, = [result for response in call(request) for result in response.results]
    assert list(result.summary.counts) == [0]


def test_a_stream_answers_each_batch_before_the_next_and_keeps_its_options(api, stub, toy):
    site = toy["one"][100:130]
    altered = {"sequence": site[:15] + reverse_complement(site[15]) + site[16:]}
    requests = queue.Queue()
    responses = stub.SearchStream(iter(requests.get, None))
    for index, (fields, hits) in enumerate([({"options": {"k": 1}}, 1), ({}, 1),
                                            ({"options": {}, "genome": "toy"}, 0)]):
        requests.put(api.SearchStreamRequest(queries=[altered], **fields))
        (result,) = next(responses).results
        assert (result.query_index, result.total_hits) == (index, hits)
    requests.put(api.SearchStreamRequest(genome="other"))
    assert failure(lambda: responses)[0] == Code.INVALID_ARGUMENT
    requests.put(None)


def test_an_empty_request_names_the_genome(api, stub):
    (response,) = stub.Search(api.SearchRequest())
    assert (response.source.name, list(response.results)) == ("toy", [])
    assert list(stub.SearchStream(iter([]))) == []


def test_sequences_come_in_pages(api, stub, toy):
    first = stub.GetGenome(api.GetGenomeRequest(page_size=2))
    second = stub.GetGenome(api.GetGenomeRequest(page_token=first.next_page_token))
    assert [(each.name, each.length, each.md5)
            for each in [*first.sequences, *second.sequences]] == [
        (name, len(letters), hashlib.md5(letters.encode()).hexdigest())
        for name, letters in toy.items()]
    assert (len(first.sequences), second.next_page_token) == (2, "")
    stale = api.GetGenomeRequest(page_token="0:1")
    assert failure(lambda: stub.GetGenome(stale))[0] == Code.FAILED_PRECONDITION


def test_get_sequence(api, stub, toy):
    def get(**fields):
        return [part.letters for part in stub.GetSequence(api.GetSequenceRequest(**fields))]

    for name, letters in toy.items():
        assert "".join(get(sequence_name=name)) == letters
    assert get(sequence_name="two", start=2990, end=3110) == [toy["two"][2990:3110]]
    assert get(sequence_name="two", end=0) == [""]
    assert failure(lambda: get(sequence_name="two", end=6101))[0] == Code.OUT_OF_RANGE
    assert failure(lambda: get(sequence_name="three"))[0] == Code.NOT_FOUND


def test_explain_gives_the_plan_that_search_follows(api, stub):
    query = random_letters(4, 60)
    plan = stub.Explain(api.ExplainRequest(options={"k": 3, "pam": "NGG"}, sequence=query))
    (result,) = search(api, stub, query, k=3, pam="NGG")
    assert (plan.k, plan.chosen.scheme, sum(plan.chosen.parts)) == (3, result.summary.scheme, 63)
    for planned in plan.chosen.searches:
        assert sorted(planned.order) == list(range(1, len(plan.chosen.parts) + 1))
    costs = [plan.chosen.cost] + [other.cost for other in plan.runners_up]
    assert len(costs) > 3 and costs == sorted(costs)
    assert failure(lambda: stub.Explain(api.ExplainRequest()))[0] == Code.INVALID_ARGUMENT


def test_amplify_answers_each_pair_alone(api, stub, toy):
    forward, reverse = toy["one"][100:120], reverse_complement(toy["one"][380:400])
    pairs = [{"name": "good", "forward": reverse, "reverse": forward},
             {"forward": forward, "reverse": "AC-GT"}]
    good, bad = results(stub.Amplify(api.AmplifyRequest(pairs=pairs)))
    assert list(good.products) == [api.Product(
        sequence_name="one", start=100, end=400, left_primer=api.PRIMER_REVERSE,
        right_primer=api.PRIMER_FORWARD)]
    assert (good.pair_name, good.total_products, list(good.summary.counts)) == ("good", 1, [2])
    assert bad.pair_index == 1 and bad.summary.error.message.startswith("reverse primer")
    short = api.AmplifyRequest(pairs=pairs[:1], options={"max_product": 299})
    assert results(stub.Amplify(short))[0].total_products == 0


def test_many_products_come_in_pieces(api, stub):
    request = api.AmplifyRequest(pairs=[{"forward": "A" * 20, "reverse": "T" * 20}],
                                 options={"max_product": 20})
    pieces = results(stub.Amplify(request))
    assert len(pieces) > 1
    assert [each.start for piece in pieces for each in piece.products] == list(range(299_981))


def test_lookup_names_pattern_and_text(api, tmp_path):
    pattern = random_letters(5, 22)
    path = tmp_path / "few.nsd"
    run("nearseq-index", "dictionary", "-", "-k", 2, "-o", path, stdin=f">p\n{pattern}\n")
    texts = [{"name": "t", "sequence": "CC" + pattern + "CC"}, {"sequence": "AC-GT"}]
    with Daemon(tmp_path, path) as daemon:
        stub = api.Stub(daemon.channel)
        good, bad = results(stub.Lookup(api.LookupRequest(texts=texts)))
        too_many = api.LookupRequest(options={"k": 3})
        assert failure(lambda: stub.Lookup(too_many))[0] == Code.INVALID_ARGUMENT
    assert list(good.hits) == [api.Hit(
        sequence_name="t", start=2, end=24, strand=api.STRAND_PLUS, cigar="22=", match=pattern,
        pattern_name="p", pattern_sequence=pattern)]
    assert list(good.summary.counts) == [1, 0, 0] and bad.summary.HasField("error")


def test_health_and_reflection(daemon):
    check = daemon.channel.unary_unary("/grpc.health.v1.Health/Check")
    assert check(b"") == check(b"\x0a\x19nearseq.v1.NearseqService") == b"\x08\x01"
    ask = daemon.channel.stream_stream(
        "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo")
    services, own, health = ask(iter([
        b"\x3a\x00", b"\x22\x19nearseq.v1.NearseqService", b"\x22\x15grpc.health.v1.Health"]))
    assert b"nearseq.v1.NearseqService" in services
    assert b"SearchStreamRequest" in own and b"HealthCheckRequest" in health


def test_metrics_count_what_the_summaries_say(api, toy, toy_index, tmp_path):
    with Daemon(tmp_path, toy_index) as daemon:
        found = search(api, api.Stub(daemon.channel), toy["one"][:30], toy["two"][:30], "", k=2,
                       distance="DISTANCE_HAMMING", scheme="pigeonhole", no_shortcuts=True)
        labels = {"genome": "toy", "distance": "hamming", "k": "2", "scheme": "pigeonhole"}
        nodes = sum(result.summary.nodes for result in found)
        assert nodes > 0
        for name, value in [("queries_total", 2), ("hits_total", 2), ("query_nodes_count", 2),
                            ("nodes_enumerated_total", nodes), ("query_nodes_sum", nodes)]:
            assert daemon.metric(f"nearseq_{name}", **labels) == value
        for bound in (64, 256, 1024):
            assert daemon.metric("nearseq_query_nodes_bucket", le=bound) == sum(
                result.summary.nodes <= bound for result in found[:2])
        assert daemon.metric("nearseq_queries_refused_total") == 1
        wait_until(lambda: daemon.metric("nearseq_call_duration_seconds_count", method="Search"))
        assert daemon.metric("nearseq_calls_total", method="Search", code="OK") == 1
