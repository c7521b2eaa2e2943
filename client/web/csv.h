#pragma once

#include "client/format/output.h"

namespace nearseq::web {

// An Output that turns the tab-separated rows that it is given into CSV, and flushes them to `out`,
// which must outlive it. A cell that a spreadsheet would take for a formula gets an apostrophe
// before it. A line that starts with "# " is a remark, and stays one cell.
client::Output CsvOutput(client::Output& out);

}  // namespace nearseq::web
