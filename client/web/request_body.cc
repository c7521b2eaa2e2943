#include "client/web/request_body.h"

#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/web/relay.h"
#include "engine/seqio/byte_source.h"

namespace nearseq::web {
namespace {

// curl calls any body a form unless it is told otherwise, so the text must begin like one too.
bool IsForm(const std::string& type, const std::string& body) {
  const size_t end = body.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_");
  return type.starts_with("application/x-www-form-urlencoded") && end != std::string::npos &&
         (body[end] == '=' || body[end] == '&');
}

}  // namespace

bool ReadBody(const httplib::Request& http, const httplib::ContentReader& reader, size_t max_bytes,
              Request& request, httplib::Response& response) {
  const auto refuse = [&](int status, const std::string& message) {
    Refuse(status, message, response);
    return false;
  };
  const std::string type = http.get_header_value("Content-Type");
  if (type.starts_with("application/json")) {
    return refuse(415, "send a form, or a FASTA, FASTQ or table file; JSON is not read");
  }

  std::vector<httplib::MultipartFormData> parts;
  size_t bytes = 0;
  const auto begin_part = [&](const httplib::MultipartFormData& part) {
    parts.push_back(part);
    return (bytes += sizeof part + part.name.size() + part.filename.size()) <= max_bytes;
  };
  const auto receive = [&](const char* data, size_t size) {
    parts.back().content.append(data, size);
    return (bytes += size) <= max_bytes;
  };
  const bool multipart = http.is_multipart_form_data();
  if (!multipart)
    parts.push_back({.name = "file", .content = "", .filename = "", .content_type = ""});
  if (!(multipart ? reader(begin_part, receive) : reader(receive))) {
    if (bytes <= max_bytes) return refuse(400, "the body is malformed, cut off or too slow");
    return refuse(413, absl::StrCat("the body is larger than ", max_bytes >> 20,
                                    " MiB (nearseq web --max-body-mib)"));
  }

  for (httplib::MultipartFormData& part : parts) {
    if (IsForm(type, part.content)) {
      request.parameters.AddEncoded(part.content);
    } else if (part.name != "file") {
      request.parameters.Add(part.name, part.content);
    } else if (!request.file.empty()) {
      return refuse(400, "file: it is given more than once");
    } else {
      request.file = std::move(part.content);
    }
  }
  if (IsCompressed(request.file)) {  // The readers of files would expand it without bound.
    return refuse(415, "the file is compressed: send it plain, or with Content-Encoding: gzip");
  }
  return true;
}

}  // namespace nearseq::web
