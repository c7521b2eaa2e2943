// The library against the real service, and its codec against the generated one.
#include "client/client.h"

#include "client/ledger.h"
#include "gtest/gtest.h"
#include "proto/utf8.h"
#include "proto/wire.h"
#include "server/server.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/test_genome.h"

namespace nearseq::client {
namespace {

// Notes each hit as "name@start " and each summary as "name. ".
struct Notes final : ResultSink {
  void OnHit(const Query& query, const Outline& /*outline*/, const Hit& hit) override {
    text += std::string(query.name) + "@" + std::to_string(hit.start) + " ";
  }
  void OnSummary(const Query& query, const Outline& /*outline*/, const Summary& summary) override {
    text += std::string(query.name) + (summary.status.ok() ? ". " : "! ");
  }
  absl::Status Poll() override { return verdict; }

  std::string text;
  absl::Status verdict;
};

TEST(Client, SearchesAndCanBeStoppedByItsSink) {
  const ScratchFolder folder;
  WriteGenome({"GATTACAGGCTTGATTCCAGGC"}, folder.path() / "g.nsq");
  server::ServerOptions options;
  options.paths = {folder.path()};
  options.listen = "127.0.0.1:0";
  const auto service = *server::Server::Start(options);
  const Client client =
      *Client::Connect({.address = "127.0.0.1:" + std::to_string(service->port()), .retries = 0});
  EXPECT_TRUE(absl::IsUnavailable(client.ListGenomes().status()));
  ASSERT_TRUE(service->Load().ok());

  v1::SearchRequest request;
  request.mutable_options()->set_k(1);
  for (const auto& [name, letters] : {std::pair("a", "GATTACAGGC"), {"b", "GATT\xff"}}) {
    v1::Query& query = *request.add_queries();
    query.set_name(name);
    query.set_sequence(letters);
  }
  Notes notes;
  EXPECT_TRUE(client.Search(request, notes).ok());
  EXPECT_EQ(notes.text, "a@0 a@12 a. b! ");
  notes.verdict = absl::AbortedError("enough");
  EXPECT_EQ(client.Search(request, notes), notes.verdict);
}

class LedgerTest : public testing::Test {
 protected:
  v1::SearchRequest NextRequest() {
    Buffer bytes;
    v1::SearchRequest request;
    EXPECT_TRUE(ledger.NextRequest(bytes) && request.ParseFromString(std::string(bytes.view())));
    return request;
  }

  absl::Status Deliver(uint64_t index, uint64_t total, const std::vector<uint64_t>& starts,
                       bool last) {
    v1::SearchResponse response;
    response.mutable_source()->set_fingerprint("f00d");
    v1::QueryResult& result = *response.add_results();
    result.set_query_index(index);
    result.set_total_hits(total);
    for (const uint64_t start : starts) result.add_hits()->set_start(start);
    if (last) result.mutable_summary();
    return ledger.Deliver(response.SerializeAsString(), notes);
  }

  bool given = false;
  const QuerySource source = [this](QueryBatch& batch) {
    if (!std::exchange(given, true)) {
      batch.Add({"a", "AAAA"});
      batch.Add({"b", "CCCC"});
    }
    return absl::OkStatus();
  };
  const std::function<std::string()> head = [] { return ""; };
  Ledger ledger{source, head};
  Notes notes;
};

TEST_F(LedgerTest, ResumesInTheMiddleOfAQuery) {
  EXPECT_EQ(NextRequest().queries_size(), 2);
  ASSERT_TRUE(Deliver(0, 0, {}, true).ok());
  ASSERT_TRUE(Deliver(1, 3, {1, 2}, false).ok());
  ledger.Rewind();
  EXPECT_EQ(NextRequest().ShortDebugString(),
            R"(fingerprint: "f00d" queries { sequence: "CCCC" })");
  ASSERT_TRUE(Deliver(0, 3, {1}, false).ok());
  EXPECT_FALSE(ledger.Settled());
  ASSERT_TRUE(Deliver(0, 3, {2, 5'000'000'000}, true).ok());
  EXPECT_TRUE(ledger.Settled());
  EXPECT_EQ(notes.text, "a. b@1 b@2 b@5000000000 b. ");
}

TEST_F(LedgerTest, RefusesWhatDoesNotFit) {
  NextRequest();
  EXPECT_TRUE(absl::IsDataLoss(Deliver(1, 0, {}, true)));   // Out of order.
  EXPECT_TRUE(absl::IsDataLoss(Deliver(0, 2, {1}, true)));  // A hit is missing.
  ledger.Rewind();
  NextRequest();
  EXPECT_TRUE(absl::IsDataLoss(Deliver(0, 1, {1}, true)));  // Another daemon has another limit.
  EXPECT_EQ(notes.text, "a@1 ");
}

TEST(Wire, WritesWhatGeneratedCodeDoesAndReadsOnlyWholeFields) {
  for (const size_t size : {0, 1, 2, 3, 4, 7, 8, 15, 16, 32, 33, 119, 120, 16374, 16375, 2100000}) {
    std::string match(size, ' ');
    for (size_t i = 0; i < size; ++i) match[i] = static_cast<char>('A' + i % 26);
    v1::QueryResult expected;
    expected.add_hits()->set_start(5'000'000'000);
    expected.mutable_hits(0)->set_match(match);

    Buffer out;
    char* const hit = wire::Open(out.Reserve(3 * wire::kFieldBytes + size), 5);
    out.Commit(wire::Close(hit, wire::PutBytes(wire::PutNumber(hit, 2, 5'000'000'000), 10, match)));
    EXPECT_TRUE(out.view() == expected.SerializeAsString()) << size;
    for (size_t cut = 0; cut < std::min<size_t>(out.size(), 200); ++cut) {
      EXPECT_EQ(wire::ForEachField(out.view().substr(0, out.size() - cut), [](const auto&) {}),
                cut == 0);
    }
  }
}

TEST(Utf8, AnyBytesBecomeText) {
  EXPECT_EQ(ToUtf8("é\xe9x\xc3"), "é%E9x%C3");
  EXPECT_EQ(QuoteJson("a\"\\\n\xff"), R"("a\"\\\u000a%FF")");
}

}  // namespace
}  // namespace nearseq::client
