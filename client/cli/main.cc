#include "client/cli/arguments.h"
#include "proto/transport.h"

int main(int argc, char** argv) {
  nearseq::TuneProcessForStreaming();
  const auto parsed = nearseq::cli::ParseArguments(argc, argv);
  const auto* const arguments = std::get_if<nearseq::cli::Arguments>(&parsed);
  if (arguments == nullptr) return *std::get_if<int>(&parsed);
  return WithClient(arguments->where, [&](const nearseq::client::Client& client) {
    return arguments->command(*arguments, client);
  });
}
