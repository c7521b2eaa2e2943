#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "client/results.h"
#include "proto/buffer.h"

namespace nearseq::client {

// Queries that travel together. It owns copies of them. Not thread-safe.
class QueryBatch {
 public:
  void Add(const Query& query) {
    char* at = text_.Reserve(query.name.size() + query.letters.size() + query.qualities.size() +
                             query.note.size());
    Borders& borders = borders_.emplace_back();
    size_t* border = borders.data();
    *border = text_.size();
    for (const std::string_view part : {query.name, query.letters, query.qualities, query.note}) {
      at = Put(at, part);
      *++border = static_cast<size_t>(at - text_.data());
    }
    text_.Commit(at);
  }

  // Whether it has reached the size that is efficient to send. More may still be added.
  [[nodiscard]] bool full() const { return size() >= kFullQueries || text_.size() >= kFullBytes; }

  [[nodiscard]] size_t size() const { return borders_.size(); }

  // The views last until the batch is changed.
  [[nodiscard]] Query operator[](size_t index) const {
    const Borders& borders = borders_[index];
    const char* const text = text_.view().data();
    const auto part = [&](size_t i) {
      return std::string_view(text + borders[i], text + borders[i + 1]);
    };
    return {part(0), part(1), part(2), part(3)};
  }

  // Also takes the memory of a full batch at once, which is cheaper than growing to it.
  void Clear() {
    text_.Clear();
    text_.Reserve(kFullBytes);
    borders_.clear();
  }

 private:
  static constexpr size_t kFullQueries = 4096;
  static constexpr size_t kFullBytes = 512 << 10;

  using Borders = std::array<size_t, 5>;

  Buffer text_;
  std::vector<Borders> borders_;
};

}  // namespace nearseq::client
