#include "engine/search/workspace.h"

#include <algorithm>
#include <atomic>
#include <memory>
#include <thread>

namespace nearseq {

void Team::ForEach(size_t count, int helpers,
                   absl::FunctionRef<void(size_t piece, Workspace& workspace)> work) {
  if (helpers == 0 || count <= 1) {
    for (size_t piece = 0; piece < count; ++piece) work(piece, own_);
    return;
  }
  std::atomic<size_t> next = 0;
  const std::thread::id owner = std::this_thread::get_id();
  crew_->Share(static_cast<int>(std::min<size_t>(helpers, count - 1)), [&] {
    thread_local std::unique_ptr<Workspace> borrowed;
    const bool owns = std::this_thread::get_id() == owner;
    if (!owns && borrowed == nullptr) borrowed = std::make_unique<Workspace>();
    for (size_t piece = next++; piece < count; piece = next++) work(piece, owns ? own_ : *borrowed);
  });
}

}  // namespace nearseq
