#include "cli/input/text_source.hpp"

#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstring>
#include <system_error>

#include "cli/input/fields.hpp"
#include "engine/input_error.hpp"

namespace packhunt {
namespace {

constexpr std::size_t kChunk = 1 << 16;
constexpr int kMomentMilliseconds = 250;
constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";

/// Whether more bytes could still change what wide_encoding_of() or the byte-order mark says.
bool is_too_short_to_tell(std::string_view start) {
  return start.size() < 4 && ((start[0] & 0xe0) == 0xe0 || start[0] == 0);
}

void refuse_binary_format(std::string_view start, const std::string& file) {
  const auto refuse = [](const std::string& format, const std::string& advice) {
    throw InputError("this is not text, but " + format + ". " + advice);
  };
  const auto by_python = [&](const std::string& value) {
    return "Print it as JSON, and read that: python3 -c 'import json, sys, numpy; a = "
           "numpy.load(sys.argv[1]); print(json.dumps(" +
           value + "))' " + for_a_shell(file);
  };
  const auto has = [&](std::string_view text) { return start.find(text) != start.npos; };
  const std::string as_csv = "Save the sheet as CSV, and read that";
  if (start.starts_with("\x93NUMPY")) refuse("a NumPy array (.npy)", by_python("a.tolist()"));
  if (start.starts_with("\xd0\xcf\x11\xe0")) refuse("an Excel workbook (.xls)", as_csv);
  if (start.starts_with("\x1f\x8b")) refuse("a gzip file", "Unpack it with zcat");
  if (!start.starts_with("PK\3\4")) return;
  if (has(".npy")) refuse("NumPy arrays (.npz)", by_python("{k: a[k].tolist() for k in a}"));
  if (has("xl/") || has("[Content_Types]")) refuse("an Excel workbook (.xlsx)", as_csv);
  if (has("opendocument")) refuse("an OpenDocument spreadsheet (.ods)", as_csv);
  refuse("a zip archive", "Unpack it, or save a spreadsheet as CSV");
}

/// How many bytes at the start are ASCII and no line end or zero. It looks at eight at a time, and
/// may stop short.
std::size_t plain_start(std::string_view text) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  if (std::endian::native != std::endian::little) return 0;
  std::size_t length = 0;
  for (std::uint64_t word = 0; length + sizeof word <= text.size(); length += sizeof word) {
    std::memcpy(&word, text.data() + length, sizeof word);
    // A byte up to the carriage return borrows, which sets its top bit and changes no earlier byte.
    const std::uint64_t others = (word | (word - ('\r' + 1) * kEachByte)) & (0x80 * kEachByte);
    if (others != 0) return length + static_cast<unsigned>(std::countr_zero(others)) / 8;
  }
  return length;
}

/// Eight bytes at a time.
bool is_ascii(std::string_view text) {
  std::uint64_t seen = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    seen |= word;
  }
  for (const char c : text) seen |= static_cast<unsigned char>(c);
  return (seen & 0x8080808080808080) == 0;
}

bool is_ready(const Descriptor& file, int milliseconds) {
  pollfd ready{file.number(), POLLIN, 0};
  return ::poll(&ready, 1, milliseconds) != 0;
}

}  // namespace

TextSource::TextSource(std::string name, Descriptor file, std::string bytes,
                       const std::string& encoding)
    : name_(std::move(name)), file_(std::move(file)), unread_(std::move(bytes)) {
  struct stat status {};
  is_a_stream_ = ::fstat(file_.number(), &status) == 0 && !S_ISREG(status.st_mode);
  if (!encoding.empty()) decoder_ = std::make_unique<Decoder>(encoding);
}

TextSource TextSource::open(const Path& path, const std::string& encoding) {
  if (path == "-") return {"<stdin>", Descriptor(::dup(STDIN_FILENO)), "", encoding};
  return {path.string(), open_to_read(path), "", encoding};
}

TextSource TextSource::of_bytes(std::string bytes, const std::string& encoding) {
  return {"<text>", {}, std::move(bytes), encoding};
}

double TextSource::share_read() const {
  struct stat status {};
  const off_t at = ::lseek(file_.number(), 0, SEEK_CUR);
  if (at <= 0 || ::fstat(file_.number(), &status) != 0 || status.st_size < at) return 1;
  return static_cast<double>(at) / static_cast<double>(status.st_size);
}

std::string TextSource::read_bytes() {
  if (!file_.is_open()) return std::exchange(unread_, {});
  if (before_waiting_) before_waiting_();
  if (!waits_ && !is_ready(file_, kMomentMilliseconds)) throw InputError("the input has not ended");
  std::array<char, kChunk> bytes;
  ssize_t got = 0;
  while ((got = ::read(file_.number(), bytes.data(), bytes.size())) < 0) {
    if (errno != EINTR) throw InputError("cannot read: " + std::generic_category().message(errno));
  }
  if (got == 0) file_ = {};
  return {bytes.data(), static_cast<std::size_t>(got)};
}

bool TextSource::fill() {
  text_.erase(0, std::exchange(position_, 0));
  for (const std::size_t before = text_.size(); text_.size() == before;) {
    std::string bytes = undecodable_ ? "" : read_bytes();
    if (bytes.empty()) {
      if (decoder_) decoder_->finish(text_);
      if (!decoder_ || !decoder_->is_inside_a_character()) return text_.size() > before;
      throw InputError(
          "the text is cut short or not in the encoding it seemed to be; --encoding names it");
    }
    while (!started_ && is_too_short_to_tell(bytes) && file_.is_open()) bytes += read_bytes();
    if (!started_) refuse_binary_format(bytes, name_);
    if (!started_ && !decoder_ && !wide_encoding_of(bytes).empty()) {
      decoder_ = std::make_unique<Decoder>(wide_encoding_of(bytes));
    }
    if (decoder_) {
      undecodable_ = !decoder_->decode(bytes, text_);
    } else {
      text_ += bytes;
    }
    if (!std::exchange(started_, true) && text_.starts_with(kByteOrderMark))
      text_.erase(0, kByteOrderMark.size());
  }
  return true;
}

// The line feed of a CRLF is dropped only now: waiting for it earlier could block.
bool TextSource::drop_line_feed() {
  if (position_ == text_.size() && !fill()) return false;
  if (std::exchange(after_carriage_return_, false) && text_[position_] == '\n') ++position_;
  return position_ < text_.size() || fill();
}

std::optional<std::string_view> TextSource::next_line() {
  const std::size_t last_line = std::exchange(line_number_, lines_ended_ + 1);
  if (!drop_line_feed()) {
    line_number_ = last_line;
    return std::nullopt;
  }
  const std::size_t plain = plain_start({text_.data() + position_, text_.size() - position_});
  std::size_t length = plain;
  do {
    const char* const rest = text_.c_str() + position_ + length;
    if (*rest != '\n') length += std::strcspn(rest, "\r\n");
    if (position_ + length < text_.size() && text_[position_ + length] == 0)
      throw InputError("this is not text: it holds a zero byte. Save a spreadsheet as CSV");
    if (length > kMaxLine) throw InputError("the line is past the limit of 4 MiB");
  } while (position_ + length == text_.size() && fill());
  const char* const start = text_.data() + position_;
  position_ += length;
  if (position_ < text_.size()) after_carriage_return_ = text_[position_++] == '\r';
  ++lines_ended_;
  if (is_ascii({start + plain, length - plain})) return std::string_view(start, length);
  std::string_view line(start, length);
  // Files that were joined have a mark in the middle.
  if (line.starts_with(kByteOrderMark)) line.remove_prefix(kByteOrderMark.size());
  return converted_ = as_utf8(line);
}

bool TextSource::has_more_soon() { return has_more_within(kMomentMilliseconds); }

bool TextSource::has_more_within(int milliseconds) {
  const bool only_line_feed =
      after_carriage_return_ && std::string_view(text_).substr(position_) == "\n";
  if ((position_ < text_.size() && !only_line_feed) || !file_.is_open()) return true;
  return is_ready(file_, milliseconds);
}

std::string_view TextSource::first_visible(std::size_t count) {
  std::size_t blanks = 0;
  do {
    const std::size_t found = text_.find_first_not_of(" \t\r\n", position_ + blanks);
    blanks = std::min(found, text_.size()) - position_;
  } while (position_ + blanks + count > text_.size() && blanks < kMaxLine && fill());
  return std::string_view(text_).substr(position_ + blanks, count);
}

std::string_view TextSource::visible_start() {
  // Two bytes tell JSON's `[` from R's `[,1]`.
  const std::string_view first = first_visible(first_visible(1) == "[" ? 2 : 1);
  return std::string_view(text_).substr(static_cast<std::size_t>(first.data() - text_.data()));
}

std::optional<char> TextSource::peek() {
  line_number_ = lines_ended_ + 1;
  return drop_line_feed() ? std::optional(text_[position_]) : std::nullopt;
}

void TextSource::skip_byte() {
  const char c = text_[position_++];
  after_carriage_return_ = c == '\r';
  if (c == '\r' || c == '\n') ++lines_ended_;
}

std::string_view TextSource::take_until(std::string_view ends) {
  const std::size_t start = position_;
  const auto is_taken = [&](char c) {
    return c != '\n' && c != '\r' && c != 0 &&
           (std::isalnum(static_cast<unsigned char>(c)) != 0 || ends.find(c) == ends.npos);
  };
  while (position_ < text_.size() && is_taken(text_[position_])) ++position_;
  return std::string_view(text_).substr(start, position_ - start);
}

std::string TextSource::as_utf8(std::string_view text) {
  if (is_utf8(text)) return std::string(text);
  if (!guessed_at_) guessed_at_ = line_number_;
  std::string converted;
  if (!Decoder("WINDOWS-1252").decode(text, converted)) {
    throw InputError("the text is neither UTF-8 nor Windows-1252; --encoding names its code page");
  }
  return converted;
}

}  // namespace packhunt
