// The four libraries are used directly: libarchive would load ICU and libxml2 at every start, and
// would not check gzip's checksums or notice a bgzip file that is cut between two blocks.
#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "engine/seqio/byte_source.h"

namespace nearseq {
namespace {

constexpr size_t kMagicBytes = 4;
constexpr int kMostLayers = 4;

enum class Step : uint8_t { kGoesOn, kMemberEnded, kDamaged, kOutOfMemory };

// What is left of the input and of the room for output. A codec advances both.
struct Buffers {
  std::string_view in;
  std::span<char> out;

  void Leave(size_t in_left, size_t out_left) {
    in.remove_prefix(in.size() - in_left);
    out = out.last(out_left);
  }
};

// A codec decodes one member. Begin gets its first kHeaderBytes, and says whether it could start.
class Gzip {
 public:
  static constexpr std::string_view kName = "gzip";
  static constexpr size_t kHeaderBytes = 18;

  ~Gzip() { inflateEnd(&stream_); }

  bool Begin(std::string_view header) {
    bgzip_ = header.size() >= kHeaderBytes && (header[3] & 4) != 0 && header.substr(12, 2) == "BC";
    constexpr int kGzipOnly = 16;
    if (stream_.state != nullptr) return inflateReset(&stream_) == Z_OK;
    return inflateInit2(&stream_, kGzipOnly + MAX_WBITS) == Z_OK;
  }

  Step Run(Buffers& buffers) {
    stream_.next_in = reinterpret_cast<const Bytef*>(buffers.in.data());
    stream_.avail_in = buffers.in.size();
    stream_.next_out = reinterpret_cast<Bytef*>(buffers.out.data());
    stream_.avail_out = buffers.out.size();
    const int code = inflate(&stream_, Z_NO_FLUSH);
    buffers.Leave(stream_.avail_in, stream_.avail_out);
    if (code == Z_STREAM_END) return Step::kMemberEnded;
    if (code == Z_MEM_ERROR) return Step::kOutOfMemory;
    return code == Z_OK || code == Z_BUF_ERROR ? Step::kGoesOn : Step::kDamaged;
  }

  // bgzip closes a file with an empty member.
  [[nodiscard]] bool MayBeLast() const { return !bgzip_ || stream_.total_out == 0; }

 private:
  z_stream stream_{};
  bool bgzip_ = false;
};

struct PlainMembers {
  static constexpr size_t kHeaderBytes = 1;
  static bool MayBeLast() { return true; }
};

class Bzip2 : public PlainMembers {
 public:
  static constexpr std::string_view kName = "bzip2";

  ~Bzip2() { BZ2_bzDecompressEnd(&stream_); }

  bool Begin(std::string_view /*header*/) {
    BZ2_bzDecompressEnd(&stream_);
    return BZ2_bzDecompressInit(&stream_, 0, 0) == BZ_OK;
  }

  Step Run(Buffers& buffers) {
    stream_.next_in = const_cast<char*>(buffers.in.data());
    stream_.avail_in = buffers.in.size();
    stream_.next_out = buffers.out.data();
    stream_.avail_out = buffers.out.size();
    const int code = BZ2_bzDecompress(&stream_);
    buffers.Leave(stream_.avail_in, stream_.avail_out);
    if (code == BZ_STREAM_END) return Step::kMemberEnded;
    if (code == BZ_MEM_ERROR) return Step::kOutOfMemory;
    return code == BZ_OK ? Step::kGoesOn : Step::kDamaged;
  }

 private:
  bz_stream stream_{};
};

class Xz : public PlainMembers {
 public:
  static constexpr std::string_view kName = "xz";

  ~Xz() { lzma_end(&stream_); }

  bool Begin(std::string_view /*header*/) {
    return lzma_stream_decoder(&stream_, std::numeric_limits<uint64_t>::max(), 0) == LZMA_OK;
  }

  Step Run(Buffers& buffers) {
    stream_.next_in = reinterpret_cast<const uint8_t*>(buffers.in.data());
    stream_.avail_in = buffers.in.size();
    stream_.next_out = reinterpret_cast<uint8_t*>(buffers.out.data());
    stream_.avail_out = buffers.out.size();
    const lzma_ret code = lzma_code(&stream_, LZMA_RUN);
    buffers.Leave(stream_.avail_in, stream_.avail_out);
    if (code == LZMA_STREAM_END) return Step::kMemberEnded;
    if (code == LZMA_MEM_ERROR) return Step::kOutOfMemory;
    return code == LZMA_OK || code == LZMA_BUF_ERROR ? Step::kGoesOn : Step::kDamaged;
  }

 private:
  lzma_stream stream_{};
};

class Zstd : public PlainMembers {
 public:
  static constexpr std::string_view kName = "zstd";

  ~Zstd() { ZSTD_freeDCtx(context_); }

  // Genomes are often packed with `zstd --long`, whose window is above the library's default limit.
  bool Begin(std::string_view /*header*/) {
    const int widest = ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound;
    return context_ != nullptr &&
           ZSTD_isError(ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax, widest)) == 0;
  }

  Step Run(Buffers& buffers) {
    ZSTD_inBuffer in{.src = buffers.in.data(), .size = buffers.in.size(), .pos = 0};
    ZSTD_outBuffer out{.dst = buffers.out.data(), .size = buffers.out.size(), .pos = 0};
    const size_t code = ZSTD_decompressStream(context_, &out, &in);
    buffers.Leave(in.size - in.pos, out.size - out.pos);
    if (code == 0) return Step::kMemberEnded;
    if (ZSTD_getErrorCode(code) == ZSTD_error_memory_allocation) return Step::kOutOfMemory;
    return ZSTD_isError(code) == 0 ? Step::kGoesOn : Step::kDamaged;
  }

 private:
  ZSTD_DCtx* context_ = ZSTD_createDCtx();
};

// Any number of members, which zero bytes may pad.
template <typename Codec>
class Decompressed final : public ByteSource {
 public:
  explicit Decompressed(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

 private:
  static absl::Status Fault(const char* what) {
    return absl::DataLossError("the " + std::string(Codec::kName) + " data is " + what);
  }

  static absl::Status NoMemory() { return Fault("packed with a window too large for the memory"); }

  absl::StatusOr<size_t> Produce(std::span<char> out) override {
    constexpr size_t kMostAtOnce = size_t{1} << 30;  // Some libraries count in 32 bits.
    out = out.first(std::min(out.size(), kMostAtOnce));
    while (true) {
      const absl::StatusOr<std::string_view> in =
          source_->Peek(in_member_ ? 1 : Codec::kHeaderBytes);
      if (!in.ok()) return in.status();
      if (!in_member_) {
        if (in->empty()) return codec_.MayBeLast() ? absl::StatusOr<size_t>(0) : Fault("cut off");
        if (!BeginMember(*in)) return NoMemory();
        continue;
      }
      Buffers buffers{.in = *in, .out = out};
      const Step step = codec_.Run(buffers);
      if (step == Step::kDamaged) return Fault("damaged");
      if (step == Step::kOutOfMemory) return NoMemory();
      source_->Skip(in->size() - buffers.in.size());
      in_member_ = step == Step::kGoesOn;
      if (buffers.out.size() < out.size()) return out.size() - buffers.out.size();
      if (in_member_ && in->empty()) return Fault("cut off");
    }
  }

  // Skips padding, or else starts the codec.
  bool BeginMember(std::string_view in) {
    const size_t padding = std::min(in.find_first_not_of('\0'), in.size());
    source_->Skip(padding);
    in_member_ = padding == 0;
    return !in_member_ || codec_.Begin(in);
  }

  std::unique_ptr<ByteSource> source_;
  Codec codec_;
  bool in_member_ = false;
};

bool IsZstd(std::string_view head) {
  const bool skippable_frame =
      head.size() >= kMagicBytes && (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
  return skippable_frame || head.starts_with("\x28\xB5\x2F\xFD");
}

using Decoder = std::unique_ptr<ByteSource> (*)(std::unique_ptr<ByteSource>);

template <typename Codec>
std::unique_ptr<ByteSource> Decode(std::unique_ptr<ByteSource> source) {
  return std::make_unique<Decompressed<Codec>>(std::move(source));
}

// Null for plain data.
Decoder DecoderFor(std::string_view head) {
  if (head.starts_with("\x1F\x8B")) return Decode<Gzip>;
  if (head.starts_with("BZh") && head.find_first_of("123456789") == 3) return Decode<Bzip2>;
  if (head.starts_with("\3757zX")) return Decode<Xz>;
  return IsZstd(head) ? Decode<Zstd> : nullptr;
}

}  // namespace

bool IsCompressed(std::string_view head) { return DecoderFor(head) != nullptr; }

absl::StatusOr<std::unique_ptr<ByteSource>> Decompress(std::unique_ptr<ByteSource> source) {
  for (int layer = 0; layer < kMostLayers; ++layer) {
    const absl::StatusOr<std::string_view> head = source->Peek(kMagicBytes);
    if (!head.ok()) return head.status();
    const Decoder decode = DecoderFor(*head);
    if (decode == nullptr) break;
    source = decode(std::move(source));
  }
  return source;
}

}  // namespace nearseq
