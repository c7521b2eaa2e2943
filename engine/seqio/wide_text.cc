#include <iconv.h>

#include <cerrno>
#include <utility>

#include "engine/seqio/byte_source.h"

namespace nearseq {
namespace {

using namespace std::string_view_literals;

constexpr size_t kLongestCharacter = 4;  // In bytes, in every encoding here.

class Recoded final : public ByteSource {
 public:
  Recoded(std::unique_ptr<ByteSource> source, std::string encoding, iconv_t converter)
      : source_(std::move(source)), encoding_(std::move(encoding)), converter_(converter) {}
  ~Recoded() override { iconv_close(converter_); }

 private:
  // Requires room for the longest character, which both Peek and the reader of lines give.
  absl::StatusOr<size_t> Produce(std::span<char> out) override {
    const absl::StatusOr<std::string_view> in = source_->Peek(kLongestCharacter);
    if (!in.ok()) return in.status();
    if (in->empty()) return 0;
    char* from = const_cast<char*>(in->data());
    char* to = out.data();
    size_t in_left = in->size();
    size_t out_left = out.size();
    iconv(converter_, &from, &in_left, &to, &out_left);
    source_->Skip(in->size() - in_left);
    if (out_left < out.size()) return out.size() - out_left;
    return absl::DataLossError("the " + encoding_ + " text is " +
                               (errno == EINVAL ? "cut off" : "damaged"));
  }

  std::unique_ptr<ByteSource> source_;
  std::string encoding_;
  iconv_t converter_;
};

// The encoding by its byte-order mark, or by the zero bytes in two ASCII characters.
const char* WideEncoding(std::string_view head) {
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (head.size() < kLongestCharacter) return nullptr;
  const auto ascii = [&](size_t low, size_t high) { return head[low] >= '\t' && head[high] == 0; };
  if (ascii(0, 1) && ascii(2, 3)) return "UTF-16LE";
  if (ascii(1, 0) && ascii(3, 2)) return "UTF-16BE";
  return nullptr;
}

}  // namespace

absl::StatusOr<std::unique_ptr<ByteSource>> DecodeToUtf8(std::unique_ptr<ByteSource> source) {
  const absl::StatusOr<std::string_view> head = source->Peek(kLongestCharacter);
  if (!head.ok()) return head.status();
  const char* encoding = WideEncoding(*head);
  if (encoding == nullptr) return source;
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<intptr_t>(converter) == -1) {
    return absl::UnimplementedError(std::string("this system cannot convert ") + encoding +
                                    "; save the file as UTF-8");
  }
  return std::make_unique<Recoded>(std::move(source), encoding, converter);
}

}  // namespace nearseq
