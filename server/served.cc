#include "server/served.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "proto/utf8.h"

namespace nearseq::server {
namespace {

// Opens a file twice, to pin it and by `open` to read it, and makes sure that both found the same.
template <typename Open>
auto OpenPinned(const std::filesystem::path& path, Residence residence, ServedFile& file, Open open)
    -> decltype(open()) {
  auto pin = PinnedFile::Open(path);
  if (!pin.ok()) return pin.status();
  auto contents = open();
  if (!contents.ok()) return contents;
  // Only now, since `open` can trade the cache's small pages for huge ones only while none is
  // mapped.
  if (absl::Status status = (*pin)->Load(path, residence); !status.ok()) return status;
  const absl::StatusOr<FileStamp> now = FileStamp::Of(path);
  if (!now.ok() || *now != (*pin)->stamp()) {
    return absl::UnavailableError(absl::StrCat(path.string(), ": changed while it was opened"));
  }
  file = {ServedName(path), (*contents)->fingerprint(), *std::move(pin)};
  return contents;
}

}  // namespace

std::string ServedName(const std::filesystem::path& path) { return ToUtf8(path.stem().string()); }

absl::Status ServedFile::CheckIntact() const {
  if (pin->Intact()) return absl::OkStatus();
  return absl::UnavailableError(absl::StrCat(
      "the file of '", name, "' was overwritten in place, and serves again once it is reloaded"));
}

absl::StatusOr<std::shared_ptr<const ServedGenome>> ServedGenome::Open(
    const std::filesystem::path& path, const LoadOptions& options, const Catalogue& catalogue) {
  ServedFile file;
  auto genome = OpenPinned(path, options.residence, file,
                           [&] { return Genome::Open(path, {.verify = options.verify}); });
  if (!genome.ok()) return genome.status();
  return std::make_shared<const ServedGenome>(std::move(file), *std::move(genome), catalogue);
}

ServedGenome::ServedGenome(ServedFile file, std::unique_ptr<const Genome> genome,
                           const Catalogue& catalogue)
    : file_(std::move(file)), genome_(std::move(genome)), planner_(*genome_, catalogue) {
  names_.reserve(genome_->sequence_count());
  for (size_t i = 0; i < genome_->sequence_count(); ++i) {
    names_.push_back(genome_->sequence(i).name);
  }
}

absl::StatusOr<std::shared_ptr<const ServedDictionary>> ServedDictionary::Open(
    const std::filesystem::path& path, const LoadOptions& options) {
  ServedFile file;
  auto dictionary = OpenPinned(path, options.residence, file,
                               [&] { return Dictionary::Open(path, {.verify = options.verify}); });
  if (!dictionary.ok()) return dictionary.status();
  return std::make_shared<const ServedDictionary>(std::move(file), *std::move(dictionary));
}

}  // namespace nearseq::server
