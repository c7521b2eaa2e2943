#include "tests/bench/schemes/picture.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "absl/strings/str_format.h"

namespace nearseq {
namespace {

constexpr int kCellWidth = 104;
constexpr int kCellHeight = 50;
constexpr int kLeft = 56;
constexpr int kPanelTop = 56;
constexpr int kPanelHeight = kPanelTop + kGridMostErrors * kCellHeight + 12;
constexpr int kWidth = kLeft + static_cast<int>(kGridLengths.size()) * kCellWidth + 12;

const char* ColourOf(std::string_view scheme) {
  if (scheme == "nearseq") return "#a6d3f2";
  if (scheme == kScanScheme) return "#d9d9d9";
  if (scheme.starts_with("kucherov") || scheme == "lam") return "#f7cf8a";
  if (scheme.starts_with("famous")) return "#a9e0c8";
  return scheme == "01star0" ? "#ecc0da" : "#f6f0a0";
}

std::string Duration(double seconds) {
  return seconds < 0.9995e-3 ? absl::StrFormat("%.3g µs", seconds * 1e6)
                             : absl::StrFormat("%.*f ms", seconds < 0.01 ? 1 : 0, seconds * 1e3);
}

void AddText(int x, int y, int size, const std::string& text, std::string& svg) {
  absl::StrAppendFormat(&svg, "<text x='%d' y='%d' font-size='%d'>%s</text>\n", x, y, size, text);
}

void AddAxes(Distance distance, int top, std::string& svg) {
  AddText(kWidth / 2, top + 24, 16, absl::StrFormat("Fastest under %s distance", NameOf(distance)),
          svg);
  int x = kLeft + kCellWidth / 2;
  for (const int length : kGridLengths) {
    AddText(x, top + kPanelTop - 8, 12, absl::StrFormat("length %d", length), svg);
    x += kCellWidth;
  }
  for (int k = 1; k <= kGridMostErrors; ++k) {
    AddText(kLeft / 2, top + kPanelTop + k * kCellHeight - 21, 12, absl::StrFormat("K = %d", k),
            svg);
  }
}

void AddCell(const Cell& cell, int top, std::string& svg) {
  const auto column = std::ranges::find(kGridLengths, cell.length) - kGridLengths.begin();
  const int x = kLeft + static_cast<int>(column) * kCellWidth;
  const int y = top + kPanelTop + (cell.k - 1) * kCellHeight;
  absl::StrAppendFormat(&svg, "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>\n", x + 1,
                        y + 1, kCellWidth - 2, kCellHeight - 2, ColourOf(cell.fastest.scheme));
  const int middle = x + kCellWidth / 2;
  AddText(middle, y + 16, 11, cell.fastest.scheme, svg);
  AddText(middle, y + 30, 11, Duration(cell.fastest.seconds), svg);
  if (cell.fastest.scheme != cell.papers.scheme) {
    AddText(middle, y + 43, 9,
            absl::StrFormat("papers' best: %.2f×", cell.papers.seconds / cell.fastest.seconds),
            svg);
  }
}

}  // namespace

std::string DrawGrid(const std::vector<Cell>& cells) {
  std::string svg = absl::StrFormat(
      "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' "
      "text-anchor='middle'>\n<rect width='100%%' height='100%%' fill='white'/>\n",
      kWidth, 2 * kPanelHeight);
  const auto top = [](Distance distance) { return distance == Distance::kEdit ? kPanelHeight : 0; };
  for (const Distance distance : {Distance::kHamming, Distance::kEdit}) {
    AddAxes(distance, top(distance), svg);
  }
  for (const Cell& cell : cells) AddCell(cell, top(cell.distance), svg);
  return svg + "</svg>\n";
}

}  // namespace nearseq
