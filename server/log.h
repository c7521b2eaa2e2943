// The daemon's log, on standard error. It never holds a query's letters or name.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace nearseq::server {

enum class Level : uint8_t { kDebug, kInfo, kWarning, kError };
enum class LogFormat : uint8_t { kText, kJson };

struct LogField {
  const char* key;
  std::string value;  // Any bytes; they cannot break the line or its form.
};

// Nothing is logged before this. To be called once, before any thread starts. It takes in gRPC's
// own messages too.
void StartLog(Level least, LogFormat format);

bool Logs(Level level);

void Log(Level level, const char* event, std::initializer_list<LogField> fields = {});

}  // namespace nearseq::server
