#include "engine/search/cpu.h"

#include <algorithm>
#include <cstdint>

#include "hwy/targets.h"

namespace nearseq {
namespace {

// Best first. Asked once, before UseCpuPath hides any.
const std::vector<int64_t>& Targets() {
  static const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

std::string NameOf(int64_t target) {
  return target == Targets().back() ? "portable" : hwy::TargetName(target);
}

}  // namespace

std::vector<std::string> CpuPaths() {
  std::vector<std::string> names;
  for (const int64_t target : Targets()) names.push_back(NameOf(target));
  return names;
}

bool UseCpuPath(std::string_view name) {
  const auto target = std::ranges::find(Targets(), name, NameOf);
  if (target == Targets().end()) return false;
  hwy::SetSupportedTargetsForTest(*target);
  return true;
}

}  // namespace nearseq
