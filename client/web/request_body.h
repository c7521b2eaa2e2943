#pragma once

#include <httplib.h>

#include "client/web/routes.h"

namespace nearseq::web {

// Reads a POST's body into `request`: a form's fields as parameters, and anything else as its file.
// If it cannot, it has put the refusal into `response` and returns false.
bool ReadBody(const httplib::Request& http, const httplib::ContentReader& reader, size_t max_bytes,
              Request& request, httplib::Response& response);

}  // namespace nearseq::web
