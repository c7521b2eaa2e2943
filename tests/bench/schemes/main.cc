// Measures the search schemes on an index. docs/schemes.md shows the results.
#include <exception>
#include <fstream>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "tests/bench/schemes/adaptation.h"
#include "tests/bench/schemes/calibration.h"
#include "tests/bench/schemes/grid.h"
#include "tests/bench/schemes/papers.h"
#include "tests/bench/schemes/picture.h"

namespace nearseq {
namespace {

int Usage() {
  std::cerr << "usage: scheme_bench grid INDEX.nsq PICTURE.svg [SECONDS_A_CELL]\n"
               "       scheme_bench papers|adapt|calibrate INDEX.nsq\n";
  return 2;
}

int RunGrid(Workbench& bench, const std::string& picture, double seconds) {
  std::vector<Cell> all;
  for (const Distance distance : {Distance::kHamming, Distance::kEdit}) {
    const std::vector<Cell> cells = MeasureGrid(bench, distance, seconds);
    PrintSummary(cells);
    all.insert(all.end(), cells.begin(), cells.end());
  }
  if (std::ofstream(picture) << DrawGrid(all) << std::flush) return 0;
  std::cerr << picture << ": cannot be written\n";
  return 1;
}

int Main(const std::vector<std::string>& args) {
  if (args.size() < 2) return Usage();
  const auto genome = Genome::Open(args[1], {});
  if (!genome.ok()) {
    std::cerr << genome.status().message() << '\n';
    return 1;
  }
  Workbench bench(**genome);
  if (args[0] == "grid" && (args.size() == 3 || args.size() == 4)) {
    double seconds = 4;
    if (args.size() == 4 && (!absl::SimpleAtod(args[3], &seconds) || seconds <= 0)) return Usage();
    return RunGrid(bench, args[2], seconds);
  }
  const std::map<std::string, void (*)(Workbench&)> commands = {
      {"papers", RepeatPapers}, {"adapt", MeasureAdaptation}, {"calibrate", Calibrate}};
  if (args.size() > 2 || !commands.contains(args[0])) return Usage();
  commands.at(args[0])(bench);
  return 0;
}

}  // namespace
}  // namespace nearseq

int main(int argc, char** argv) {
  try {
    return nearseq::Main({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
