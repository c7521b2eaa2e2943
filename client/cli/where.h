#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "client/client.h"

namespace nearseq::cli {

// The flags that say who answers: a daemon, or the same service inside this process.
struct Where {
  std::string name;  // Of the genome or dictionary.

  client::ClientOptions connection;
  std::filesystem::path token_file;

  std::filesystem::path index;
  std::filesystem::path schemes;
  size_t threads = 0;  // 0 for every CPU.
  bool verify = true;
  bool shared = false;  // Others will ask too, so the daemon's default limits hold.
};

// Returns what `use` does, or else tells why there is no client and returns the exit status.
int WithClient(const Where& where, const std::function<int(const client::Client&)>& use);

}  // namespace nearseq::cli
