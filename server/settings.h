#pragma once

#include <variant>

#include "server/log.h"
#include "server/server.h"

namespace nearseq::server {

struct Settings {
  ServerOptions server;
  double watch_seconds = 5;
  double linger_seconds = 0;
  double drain_seconds = 20;
  Level log_level = Level::kInfo;
  LogFormat log_format = LogFormat::kText;
};

// Takes each setting from the command line, or else the environment, or else the file named by
// --config. Where there is nothing to run, it has printed why and returns the exit status.
std::variant<Settings, int> ReadSettings(int argc, char** argv);

}  // namespace nearseq::server
