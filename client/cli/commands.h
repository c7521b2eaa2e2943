// The commands of `nearseq`. Each is a Command; docs/commands.md describes them.
#pragma once

#include "client/cli/arguments.h"

namespace nearseq::cli {

int Genomes(const Arguments& arguments, const client::Client& client);
int Sequence(const Arguments& arguments, const client::Client& client);
int Explain(const Arguments& arguments, const client::Client& client);
int Search(const Arguments& arguments, const client::Client& client);
int Lookup(const Arguments& arguments, const client::Client& client);
int Amplify(const Arguments& arguments, const client::Client& client);
int Web(const Arguments& arguments, const client::Client& client);

}  // namespace nearseq::cli
