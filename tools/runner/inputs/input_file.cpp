#include "tools/runner/inputs/input_file.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "tools/runner/status.h"
#include "tools/runner/system/process.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kPieceSize = 1U << 16U;
/// How long an interrupt that another thread took may go unnoticed.
constexpr int kPollMilliseconds = 100;

void wait_for(int descriptor, Console* console) {
  pollfd request{.fd = descriptor, .events = POLLIN, .revents = 0};
  if (::poll(&request, 1, 0) > 0) return;
  if (console != nullptr) console->flush();
  while (::poll(&request, 1, kPollMilliseconds) <= 0) {
    if (is_interrupted()) throw Interruption();
  }
}

}  // namespace

InputFile::InputFile(const std::string& path) {
  const bool is_standard = path == kStandardStream;
  name_ = is_standard ? "standard input" : path;
  descriptor_ = is_standard ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                            : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  struct stat status {};
  if (descriptor_ < 0 || ::fstat(descriptor_, &status) != 0) refuse_to_read(name_);
  is_regular_ = S_ISREG(status.st_mode) && ::lseek(descriptor_, 0, SEEK_CUR) == 0;
}

InputFile::InputFile(std::string name, std::string bytes)
    : name_(std::move(name)), bytes_(std::move(bytes)) {}

InputFile::~InputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

bool InputFile::is_at(const std::string& path) const {
  struct stat own {};
  struct stat other {};
  return is_regular_ && ::fstat(descriptor_, &own) == 0 && ::stat(path.c_str(), &other) == 0 &&
         own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

void InputFile::hold() { bytes_ = drain(std::exchange(descriptor_, -1), name_); }

std::string InputFile::read(std::uint64_t offset, Console* console) const {
  if (bytes_) return bytes_->substr(offset, kPieceSize);
  if (!is_regular_) wait_for(descriptor_, console);
  char piece[kPieceSize];
  ssize_t size = 0;
  do {
    size = is_regular_ ? ::pread(descriptor_, piece, sizeof piece, static_cast<off_t>(offset))
                       : ::read(descriptor_, piece, sizeof piece);
  } while (size < 0 && errno == EINTR);
  if (size < 0) refuse_to_read(name_);
  return {piece, static_cast<std::size_t>(size)};
}

bool TextStream::read_more() {
  text_.erase(0, std::exchange(skipped_, 0));
  const std::size_t size = text_.size();
  while (text_.size() == size && !has_ended_) {
    const std::string piece = file_->read(offset_, console_);
    offset_ += piece.size();
    has_ended_ = piece.empty();
    decoder_.decode(piece, text_);
  }
  return text_.size() > size;
}

void TextStream::skip(std::size_t size) {
  line_ += static_cast<std::size_t>(std::ranges::count(text().substr(0, size), '\n'));
  skipped_ += size;
}

std::optional<std::string> TextStream::take_line() {
  std::size_t end = text().find('\n');
  for (std::size_t seen = text().size(); end == std::string::npos && read_more();
       seen = text().size()) {
    end = text().find('\n', seen);
  }
  if (text().empty()) return std::nullopt;
  std::string line(text().substr(0, end));
  skip(std::min(line.size() + 1, text().size()));
  return line;
}

std::string place_in(const InputFile& file, std::size_t line) {
  return file.name() + ":" + std::to_string(line) + ": ";
}

}  // namespace asmc::rt
