// Which columns of a table hold the names and the sequences.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace nearseq {

enum class TableKind : uint8_t { kQueries, kPrimerPairs };

// One for queries; the forward and the reverse primer for pairs.
constexpr size_t SequencesInRow(TableKind kind) { return kind == TableKind::kQueries ? 1 : 2; }

struct TableColumns {
  std::optional<size_t> name;
  std::vector<size_t> sequences;
};

// Whether a cell is meant as a sequence. One with a slip in it is, so that its row is refused and
// not passed over as a title.
bool IsMeantAsSequence(std::string_view cell);

// Whether a row has a title that columns of this kind of table are known by, and no sequence.
bool IsHeader(TableKind kind, std::span<const std::string> cells);

// Chooses by the titles, which may be none, and else by the first row of data. INVALID_ARGUMENT
// with the cause if that row has too few sequences, or more and no titles to tell them apart.
absl::StatusOr<TableColumns> ChooseColumns(TableKind kind, std::span<const std::string> titles,
                                           std::span<const std::string> row);

}  // namespace nearseq
