#include "server/tls.h"

#include <openssl/ssl.h>

#include "absl/strings/str_cat.h"
#include "grpcpp/security/server_credentials.h"
#include "proto/transport.h"

namespace nearseq::server {
namespace {

namespace fs = std::filesystem;

absl::Status Wrong(const fs::path& path, const char* cause) {
  return absl::InvalidArgumentError(absl::StrCat(path.string(), ": ", cause));
}

// gRPC would only say that it cannot listen.
absl::Status CheckFiles(const fs::path& cert, const fs::path& key, const fs::path& client_ca) {
  const std::unique_ptr<SSL_CTX, decltype(&SSL_CTX_free)> tls(SSL_CTX_new(TLS_server_method()),
                                                              SSL_CTX_free);
  SSL_CTX_set_default_passwd_cb(tls.get(), [](char*, int, int, void*) { return 0; });
  if (SSL_CTX_use_certificate_chain_file(tls.get(), cert.c_str()) != 1) {
    return Wrong(cert, "holds no usable PEM certificate");
  }
  if (SSL_CTX_use_PrivateKey_file(tls.get(), key.c_str(), SSL_FILETYPE_PEM) != 1 ||
      SSL_CTX_check_private_key(tls.get()) != 1) {
    return Wrong(key, "is not the certificate's key as unencrypted PEM");
  }
  if (!client_ca.empty() && SSL_CTX_load_verify_file(tls.get(), client_ca.c_str()) != 1) {
    return Wrong(client_ca, "holds no PEM certificate");
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> ServerCredentials(
    const fs::path& cert, const fs::path& key, const fs::path& client_ca) {
  if (cert.empty() && key.empty() && client_ca.empty()) return grpc::InsecureServerCredentials();
  if (cert.empty() || key.empty()) {
    return absl::InvalidArgumentError("TLS needs both --tls-cert and --tls-key");
  }
  const absl::StatusOr<std::string> chain = ReadCredential(cert);
  const absl::StatusOr<std::string> secret = ReadCredential(key);
  const absl::StatusOr<std::string> roots = ReadCredential(client_ca);
  for (const absl::Status& status :
       {chain.status(), secret.status(), roots.status(), CheckFiles(cert, key, client_ca)}) {
    if (!status.ok()) return absl::InvalidArgumentError(status.message());
  }
  grpc::SslServerCredentialsOptions options(
      client_ca.empty() ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
                        : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  options.pem_root_certs = *roots;
  options.pem_key_cert_pairs.push_back({*secret, *chain});
  return grpc::SslServerCredentials(options);
}

}  // namespace nearseq::server
