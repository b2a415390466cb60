#include "tools/runner/formats/saved_run.h"

#include <asmc/codec.h>

#include "support/quoting.h"
#include "tools/runner/status.h"

namespace asmc::rt {
namespace {

constexpr std::string_view kMagic = "asmc saved run\n";
constexpr std::uint64_t kFormatVersion = 2;
constexpr std::size_t kChecksumSize = 8;

/// FNV-1a, least significant byte first.
std::string checksum_of(std::string_view bytes) {
  std::uint64_t hash = 0xCBF2'9CE4'8422'2325;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100'0000'01B3;
  std::string checksum;
  for (; checksum.size() < kChecksumSize; hash >>= 8U) checksum += static_cast<char>(hash);
  return checksum;
}

SavedRun decode(std::string_view bytes, const std::string& path, const ModelInfo& model) {
  if (bytes.size() < kMagic.size() + kChecksumSize) throw DecodeError("cut short");
  const std::string_view content = bytes.substr(0, bytes.size() - kChecksumSize);
  Decoder decoder(content.substr(kMagic.size()));
  if (const std::uint64_t version = decoder.read_number(); version != kFormatVersion) {
    throw UsageError(path + " has format version " + std::to_string(version) +
                     ", and this program reads version " + std::to_string(kFormatVersion));
  }
  if (!bytes.ends_with(checksum_of(content))) throw DecodeError("wrong checksum");
  const std::string_view name = decoder.read_text();
  if (decoder.read_number() != model.fingerprint) {
    throw UsageError(path + " was saved by " +
                     (name == model.name ? "another version of this model, or under another --init"
                                         : "another model, " + json_string(name)));
  }
  SavedRun run{.seed = decoder.read_number()};
  if (const std::uint64_t scheduler = decoder.read_number(); scheduler != 0) {
    if (scheduler - 1 > static_cast<std::uint64_t>(Policy::OneByOneUnfair)) {
      throw DecodeError("unknown policy");
    }
    run.scheduler = static_cast<Policy>(scheduler - 1);
  }
  run.input_position = decoder.read_number();
  run.snapshot = decoder.read_text();
  return run;
}

}  // namespace

std::string encode_saved_run(const SavedRun& run, const ModelInfo& model) {
  Encoder encoder;
  encoder.write_number(kFormatVersion);
  encoder.write_text(model.name);
  encoder.write_number(model.fingerprint);
  encoder.write_number(run.seed);
  encoder.write_number(run.scheduler ? 1 + static_cast<std::uint64_t>(*run.scheduler) : 0);
  encoder.write_number(run.input_position);
  encoder.write_number(run.snapshot.size());
  // A snapshot may be large, and memory short, so it is copied only once.
  std::string bytes;
  bytes.reserve(kMagic.size() + encoder.bytes().size() + run.snapshot.size() + kChecksumSize);
  bytes.append(kMagic).append(encoder.bytes()).append(run.snapshot);
  bytes += checksum_of(bytes);
  return bytes;
}

SavedRun decode_saved_run(std::string_view bytes, const std::string& path, const ModelInfo& model) {
  if (!bytes.starts_with(kMagic)) throw UsageError(path + " is not a file that --save has written");
  try {
    return decode(bytes, path, model);
  } catch (const DecodeError&) {
    throw UsageError(path + " is damaged");
  }
}

}  // namespace asmc::rt
