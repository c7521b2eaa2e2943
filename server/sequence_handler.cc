#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "server/handlers.h"
#include "server/requests.h"

namespace nearseq::server {
namespace {

class SequenceJob final : public Job {
 public:
  SequenceJob(std::shared_ptr<const ServedGenome> genome, size_t sequence, uint64_t start,
              uint64_t end)
      : genome_(std::move(genome)), sequence_(sequence), start_(start), end_(end) {}

  absl::StatusOr<Progress> Run(Step& /*step*/) override {
    const ServedFile& file = genome_->file();
    if (absl::Status status = file.CheckIntact(); !status.ok()) return status;
    const uint64_t stop = start_ + std::min<uint64_t>(end_ - start_, kMessageBytes);
    v1::GetSequenceResponse response;
    response.mutable_source()->set_name(file.name);
    response.mutable_source()->set_fingerprint(file.fingerprint);
    std::string& letters = *response.mutable_letters();
    letters.resize(stop - start_);
    genome_->genome().text().Extract(sequence_, start_, stop, letters.data());
    if (absl::Status status = file.CheckIntact(); !status.ok()) return status;
    start_ = stop;
    // Being the call's only job, it has one message at a time, so none is joined to another.
    return Progress{response.SerializeAsString(), start_ == end_, 0};
  }

  [[nodiscard]] bool small() const override { return end_ - start_ <= kMessageBytes; }

 private:
  std::shared_ptr<const ServedGenome> genome_;
  size_t sequence_;
  uint64_t start_;
  uint64_t end_;
};

absl::Status UnknownSequence(const ServedGenome& genome, const std::string& name) {
  constexpr size_t kListed = 30;
  const size_t count = genome.genome().sequence_count();
  std::vector<std::string> known;
  known.reserve(kListed + 1);
  for (size_t i = 0; i < std::min(count, kListed); ++i) known.emplace_back(genome.sequence_name(i));
  if (count > kListed) known.push_back(absl::StrCat("and ", count - kListed, " more"));
  return absl::NotFoundError(absl::StrCat("unknown sequence '", name, "' in '", genome.file().name,
                                          "'; known: ", absl::StrJoin(known, ", ")));
}

absl::StatusOr<std::unique_ptr<Job>> MakeSequenceJob(const Context& context,
                                                     std::string_view bytes) {
  v1::GetSequenceRequest request;
  if (absl::Status status = Parse(bytes, request); !status.ok()) return status;
  auto genome = context.registry.FindGenome(request.genome(), request.fingerprint());
  if (!genome.ok()) return genome.status();
  const std::optional<size_t> sequence = (*genome)->genome().FindSequence(request.sequence_name());
  if (!sequence) return UnknownSequence(**genome, request.sequence_name());
  const uint64_t length = (*genome)->genome().sequence(*sequence).length;
  const uint64_t end = request.has_end() ? request.end() : length;
  if (request.start() > end || end > length) {
    return absl::OutOfRangeError(absl::StrCat(request.start(), " to ", end, " is no stretch of '",
                                              request.sequence_name(), "', which has ", length,
                                              " letters"));
  }
  return std::make_unique<SequenceJob>(*std::move(genome), *sequence, request.start(), end);
}

}  // namespace

Handler SequenceHandler(const Context& context) {
  return [&context](const Buffer& request) { return MakeSequenceJob(context, request.view()); };
}

}  // namespace nearseq::server
