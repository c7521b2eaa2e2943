#include "server/log.h"

#include <memory>

#include "absl/strings/str_cat.h"
#include "grpc/support/log.h"
#include "proto/utf8.h"
#include "spdlog/logger.h"
#include "spdlog/sinks/stdout_sinks.h"

namespace nearseq::server {
namespace {

struct Sink {
  std::unique_ptr<spdlog::logger> logger;
  LogFormat format = LogFormat::kText;
};

// Never destroyed, since gRPC's threads may log until the process ends.
Sink& TheSink() {
  static Sink* const sink = new Sink;
  return *sink;
}

spdlog::level::level_enum ToSpdlog(Level level) {
  return static_cast<spdlog::level::level_enum>(spdlog::level::debug + static_cast<int>(level));
}

void AppendField(const LogField& field, LogFormat format, std::string& line) {
  const std::string quoted = QuoteJson(field.value);
  if (format == LogFormat::kJson) {
    absl::StrAppend(&line, ",\"", field.key, "\":", quoted);
    return;
  }
  const bool plain =
      quoted.size() == field.value.size() + 2 && field.value.find(' ') == std::string::npos;
  absl::StrAppend(&line, " ", field.key, "=", plain ? field.value : quoted);
}

}  // namespace

void StartLog(Level least, LogFormat format) {
  Sink& sink = TheSink();
  sink.format = format;
  sink.logger =
      std::make_unique<spdlog::logger>("", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  sink.logger->set_level(ToSpdlog(least));
  sink.logger->set_pattern(format == LogFormat::kJson
                               ? R"({"time":"%Y-%m-%dT%H:%M:%S.%eZ","level":"%l",%v})"
                               : "%Y-%m-%dT%H:%M:%S.%eZ %l %v",
                           spdlog::pattern_time_type::utc);
  gpr_set_log_function([](gpr_log_func_args* entry) {
    Log(entry->severity == GPR_LOG_SEVERITY_ERROR ? Level::kWarning : Level::kDebug, "grpc",
        {{"message", entry->message}});
  });
}

bool Logs(Level level) {
  return TheSink().logger != nullptr && TheSink().logger->should_log(ToSpdlog(level));
}

void Log(Level level, const char* event, std::initializer_list<LogField> fields) {
  if (!Logs(level)) return;
  const Sink& sink = TheSink();
  std::string line = sink.format == LogFormat::kJson ? "\"event\":" + QuoteJson(event) : event;
  for (const LogField& field : fields) AppendField(field, sink.format, line);
  sink.logger->log(ToSpdlog(level), spdlog::string_view_t(line));
}

}  // namespace nearseq::server
