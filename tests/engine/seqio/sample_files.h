// Sample files in the forms that people save them in.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <map>
#include <string>
#include <string_view>

#include "engine/seqio/record_reader.h"
#include "tests/support/scratch_folder.h"

namespace nearseq {

inline std::string Replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (size_t at = 0; (at = text.find(from)) != std::string_view::npos;) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

// What a real program, such as `gzip`, makes of the text.
inline std::string Filtered(const std::string& command, const std::string& text) {
  const ScratchFolder folder;
  WriteBytes(folder.path() / "in", text);
  EXPECT_EQ(std::system(("cd " + folder.path().string() + " && " + command + " <in >out").c_str()),
            0);
  return ReadBytes(folder.path() / "out");
}

// A gzip member with bgzip's extra field.
inline std::string BgzipBlock(const std::string& text) {
  std::string block = Filtered("gzip -n", text);
  const size_t last_byte = block.size() + 8 - 1;
  block[3] = 4;
  return block.insert(
      10, {6, 0, 'B', 'C', 2, 0, static_cast<char>(last_byte), static_cast<char>(last_byte >> 8)});
}

// The forms that any text file can take, by name.
inline std::map<std::string, std::string> SavedForms(const std::string& text) {
  const std::string front = text.substr(0, text.size() / 2);
  const std::string back = text.substr(front.size());
  const std::string windows = Replaced(text, "\n", "\r\n");
  std::map<std::string, std::string> forms = {
      {"clean", text},
      {"CRLF", windows},
      {"CR", Replaced(text, "\n", "\r")},
      {"mixed line ends", Replaced(front, "\n", "\r\n") + back},
      {"no last newline", text.substr(0, text.size() - 1)},
      {"blank lines", "\n \n" + Replaced(text, "\n", "\n\n")},
      {"trailing blanks", Replaced(text, "\n", " \t\n")},
      {"comments", "; made by hand\n" + text + "; the end\n"},
      {"code fence", "```text\n" + text + "```\n"},
      {"byte-order mark", "\uFEFF" + text},
      {"bgzip", BgzipBlock(front) + BgzipBlock(back) + BgzipBlock("")},
      {"gzip twice", Filtered("gzip", Filtered("gzip", text))},
      {"padded gzip", Filtered("gzip", text) + std::string(100, '\0')},
      {"gzipped UTF-16", Filtered("gzip", Filtered("iconv -f UTF-8 -t UTF-16", windows))}};
  for (const std::string packer : {"gzip", "bzip2", "xz -0", "zstd -q"}) {
    forms[packer] = Filtered(packer, front) + Filtered(packer, "") + Filtered(packer, back);
  }
  for (const std::string encoding : {"UTF-16LE", "UTF-16BE", "UTF-32LE"}) {
    forms[encoding] = Filtered("iconv -f UTF-8 -t " + encoding, "\uFEFF" + windows);
    if (encoding == "UTF-32LE") continue;
    forms[encoding + " unmarked"] = Filtered("iconv -f UTF-8 -t " + encoding, text);
  }
  return forms;
}

// "name=letters/qualities " for each record, or its fault in brackets; then the file's error.
inline std::string ReadRecords(const std::string& content, LetterX x = LetterX::kRefused) {
  absl::StatusOr<RecordReader> reader = RecordReader::FromMemory(content, "f", x);
  if (!reader.ok()) return std::string(reader.status().message());
  std::string read;
  for (Record record; reader->Next(record);) {
    read.append(record.name).append("=").append(record.letters);
    if (!record.qualities.empty()) read.append("/").append(record.qualities);
    if (!record.status.ok())
      read.append("[").append(std::string(record.status.message())).append("]");
    read += ' ';
  }
  return read + std::string(reader->status().message());
}

}  // namespace nearseq
