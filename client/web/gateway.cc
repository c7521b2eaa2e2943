#include "client/web/gateway.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "client/web/assets.h"
#include "client/web/listener.h"
#include "client/web/openapi.h"
#include "client/web/relay.h"
#include "client/web/request_body.h"

namespace nearseq::web {
namespace {

using Outcome = httplib::Server::HandlerResponse;

constexpr const char* kMethods = "GET, HEAD, POST, OPTIONS";

bool Has(const std::vector<std::string>& list, const std::string& item) {
  return std::ranges::any_of(list,
                             [&](const auto& one) { return absl::EqualsIgnoreCase(one, item); });
}

// Empty if the request has none.
absl::StatusOr<std::string> TokenOf(const Connection& connection) {
  constexpr absl::string_view kScheme = "Bearer ";
  const std::string header = connection.RawHeader("Authorization");
  if (!absl::StartsWithIgnoreCase(header, kScheme)) return "";
  std::string token = header.substr(kScheme.size());
  if (std::ranges::all_of(token, absl::ascii_isprint)) return token;
  return absl::UnauthenticatedError("a token is printable ASCII");
}

// Puts words to the refusals that cpp-httplib makes by itself.
Outcome ExplainRefusal(const httplib::Request& /*http*/, httplib::Response& response) {
  if (!response.body.empty()) return Outcome::Unhandled;
  Refuse(response.status,
         response.status == 414 ? "the URL is longer than 8,192 bytes: send a POST instead"
                                : "the request is malformed, too large or too slow",
         response);
  return Outcome::Handled;
}

// Decides who is answered, and by which route or file. Thread-safe.
class Gateway {
 public:
  Gateway(const GatewayOptions& options, const client::Client& client, bool on_loopback)
      : options_(options), client_(client), on_loopback_(on_loopback) {}

  // Sees every request before its body is read. Leaves only good POSTs unhandled.
  Outcome Receive(const httplib::Request& http, httplib::Response& response) const {
    AllowOrigin(http, response);
    if (http.path == "/healthz") {
      response.set_content("ok\n", "text/plain");
    } else if (Listener::crowded()) {
      Refuse(503, "too many connections are open (nearseq web --max-connections)", response);
    } else if (!ServesHost(http.get_header_value("Host"))) {
      Refuse(403, "this host name is not served (nearseq web --allow-host)", response);
    } else if (http.method == "OPTIONS") {
      response.status = 204;
    } else if (http.method == "POST") {
      return Outcome::Unhandled;
    } else if (http.method != "GET" && http.method != "HEAD") {
      response.set_header("Allow", kMethods);
      Refuse(405, "use GET or POST", response);
    } else if (!SendFile(http.path, response)) {
      Request request = Begin(http);
      Answer(http, request, response);
    }
    return Outcome::Handled;
  }

  void Post(const httplib::Request& http, httplib::Response& response,
            const httplib::ContentReader& reader) const {
    const size_t max_bytes = options_.max_body_mib << 20;
    Listener::connection().AllowBody(2 * max_bytes);  // Chunks and parts have heads.
    Request request = Begin(http);
    if (ReadBody(http, reader, max_bytes, request, response)) Answer(http, request, response);
  }

 private:
  // A foreign page could reach a gateway on loopback by pointing its own name there.
  [[nodiscard]] bool ServesHost(const std::string& header) const {
    if (!on_loopback_ || header.starts_with('[')) return true;
    const std::string host = header.substr(0, header.find(':'));
    return host.find_first_not_of("0123456789.") == std::string::npos ||
           absl::EqualsIgnoreCase(host, "localhost") || Has(options_.hosts, host);
  }

  void AllowOrigin(const httplib::Request& http, httplib::Response& response) const {
    if (options_.origins.empty()) return;
    response.set_header("Vary", "Origin");
    const std::string origin = Has(options_.origins, "*") ? "*" : http.get_header_value("Origin");
    if (!Has(options_.origins, origin)) return;
    response.set_header("Access-Control-Allow-Origin", origin);
    response.set_header("Access-Control-Allow-Methods", kMethods);
    response.set_header("Access-Control-Allow-Headers",
                        "Authorization, Content-Encoding, Content-Type");
  }

  bool SendFile(const std::string& path, httplib::Response& response) const {
    if (path == "/v1/openapi.json") {
      response.set_content(OpenApi(options_.version), "application/json");
      return true;
    }
    const std::string name = path.size() <= 1 ? "index.html" : path.substr(1);
    const std::optional<std::string_view> text = FindAsset(name);
    if (!text || name == "openapi.json") return false;
    response.set_content(text->data(), text->size(), AssetType(name));
    return true;
  }

  [[nodiscard]] Request Begin(const httplib::Request& http) const {
    Request request = {.gateway = options_, .target = http.target};
    const size_t mark = http.target.find('?');
    if (mark != std::string::npos) request.parameters.AddEncoded(http.target.substr(mark + 1));
    return request;
  }

  void Answer(const httplib::Request& http, Request& request, httplib::Response& response) const {
    const absl::StatusOr<std::string> token = TokenOf(Listener::connection());
    if (!token.ok()) return Refuse(token.status(), response);
    absl::StatusOr<Reply> reply = Route(http.path, request);
    if (!reply.ok()) return Refuse(reply.status(), response);
    Relay(*std::move(reply), client_, *token, Listener::connection(), response);
  }

  const GatewayOptions& options_;
  const client::Client& client_;
  bool on_loopback_;
};

}  // namespace

absl::Status Serve(const GatewayOptions& options, const client::Client& client,
                   const std::function<void(const std::string& url)>& ready) {
  Listener listener(options);
  const absl::StatusOr<std::string> url = listener.Bind();
  if (!url.ok()) return url.status();
  const Gateway gateway(options, client, listener.on_loopback());
  listener.set_default_headers(
      {{"Cache-Control", "no-cache"},
       {"Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'"},
       {"Referrer-Policy", "no-referrer"},
       {"X-Content-Type-Options", "nosniff"}});
  listener.set_error_handler(httplib::Server::HandlerWithResponse(ExplainRefusal));
  listener.set_pre_routing_handler(std::bind_front(&Gateway::Receive, &gateway));
  listener.Post(
      ".*", httplib::Server::HandlerWithContentReader(std::bind_front(&Gateway::Post, &gateway)));
  ready(*url);
  listener.Run();
  return absl::OkStatus();
}

}  // namespace nearseq::web
