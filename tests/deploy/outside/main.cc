// outside ADDRESS SEQUENCE: prints the hits within two errors, as `nearseq search` does.
#include <nearseq/client/client.h>
#include <nearseq/client/format/writers.h>

#include <iostream>

int main(int argc, char** argv) {
  using namespace nearseq::client;
  if (argc != 3) return 2;
  nearseq::v1::SearchRequest request;
  request.mutable_options()->set_k(2);
  nearseq::v1::Query& query = *request.add_queries();
  query.set_name("query1");
  query.set_sequence(argv[2]);

  Output out([](std::string_view text) {
    std::cout << text;
    return absl::OkStatus();
  });
  const absl::StatusOr<Client> client = Client::Connect({.address = argv[1]});
  absl::Status status = client.status();
  if (status.ok()) status = client->Search(request, *MakeWriter(Format::kTsv, {}, out));
  status.Update(out.Flush());
  if (!status.ok()) std::cerr << status << '\n';
  return status.ok() ? 0 : 1;
}
