#include "tools/verify/refinement/vocabulary.h"

#include <asmc/codec.h>
#include <asmc/format.h>

#include <algorithm>
#include <cmath>

#include "runtime/values/walk.h"
#include "support/quoting.h"

namespace asmc::rt::verify::refinement {
namespace {

constexpr double kBeyondIntegers = 0x1p63;
constexpr const char* kOtherArguments = "(_)";

std::optional<std::string> spell_scalar(const Value& value, const ModelInfo& model) {
  const Word word = value.word();
  switch (value.kind()) {
    case Kind::Integer:
      return std::to_string(value.integer());
    case Kind::Real:
      if (std::abs(word.real()) < kBeyondIntegers && word.real() == std::trunc(word.real())) {
        return std::to_string(static_cast<std::int64_t>(word.real()));
      }
      return (std::isfinite(word.real()) ? "" : "#") + format_double(word.real());
    case Kind::Element: {
      const View<const char*> named = model.families[word.family()].named;
      return word.index() < named.size() ? std::optional(named[word.index()]) : std::nullopt;
    }
    case Kind::Code:
      return std::string("@") + model.codes[word.index()].name;
    case Kind::Char:
    case Kind::String:
      return json_string(format(value, model));
    default:
      return format(value, model);
  }
}

/// The models may order their elements differently, so what has no order of its own gets one here.
std::string spell_collection(Kind kind, std::vector<std::string> parts) {
  const bool is_ordered = kind == Kind::List || kind == Kind::Tuple || kind == Kind::Closure;
  if (!is_ordered) {
    std::ranges::sort(parts, {}, [](const std::string& part) {
      return std::pair(part.size(), std::string_view(part));
    });
  }
  const bool is_set = kind == Kind::Set || kind == Kind::Universe;
  if (is_set) parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  std::string text = kind == Kind::Bag ? "bag" : kind == Kind::Map ? "map" : "";
  text += is_ordered ? '[' : '{';
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : ", ").append(part);
  return text + (is_ordered ? ']' : '}');
}

/// A location's key is its text, and after a line break the number of its link.
std::string shown(const std::string& key) { return key.substr(0, key.rfind('\n')); }

std::string key_of_others(const std::string& key) {
  return key.substr(0, key.find_first_of("(\n")) + kOtherArguments + key.substr(key.rfind('\n'));
}

}  // namespace

std::optional<std::string> Vocabulary::spelling(const Value& value, const ModelInfo& model) {
  std::vector<std::vector<std::string>> open(1);
  bool is_named = true;
  const auto enter = [&](const Value& part, Position) {
    if (part.holds_items()) {
      open.emplace_back();
      return true;
    }
    std::optional<std::string> text = spell_scalar(part, model);
    is_named = is_named && text;
    open.back().push_back(std::move(text).value_or(""));
    return false;
  };
  walk(value, enter, [&](const Value& collection) {
    std::string text = spell_collection(collection.kind(), std::move(open.back()));
    open.pop_back();
    open.back().push_back(std::move(text));
  });
  return is_named ? std::optional(std::move(open[0][0])) : std::nullopt;
}

std::uint32_t Vocabulary::location(const std::string& text, std::size_t link) {
  return locations_.number_of(text + "\n" + std::to_string(link));
}

std::uint32_t Vocabulary::other_locations(const std::string& label, std::size_t link) {
  return location(label + kOtherArguments, link);
}

ObservationId Vocabulary::observation(std::vector<Row>& rows) {
  if (!std::ranges::is_sorted(rows)) std::ranges::sort(rows);
  Encoder encoder;
  std::uint32_t previous = 0;
  for (const auto& [location, value] : rows) {
    encoder.write_number(location - std::exchange(previous, location));
    encoder.write_number(value);
  }
  return observations_.number_of(encoder.bytes());
}

Vocabulary::Texts Vocabulary::texts_of(ObservationId observation) const {
  Texts texts;
  std::uint32_t location = 0;
  for (Decoder decoder(observations_[observation]); !decoder.at_end();) {
    location += static_cast<std::uint32_t>(decoder.read_number());
    texts[locations_[location]] = values_[static_cast<std::uint32_t>(decoder.read_number())];
  }
  return texts;
}

std::vector<std::string> Vocabulary::differences(ObservationId observation,
                                                 ObservationId before) const {
  const auto value_in = [](const Texts& texts, const std::string& key) -> std::string {
    auto found = texts.find(key);
    if (found == texts.end()) found = texts.find(key_of_others(key));
    return found != texts.end() ? found->second : "undef";
  };
  const Texts now = texts_of(observation);
  const Texts earlier = texts_of(before);
  Texts either = now;
  either.insert(earlier.begin(), earlier.end());
  std::vector<std::string> lines;
  for (const auto& [key, unused] : either) {
    const std::string value = value_in(now, key);
    if (value != value_in(earlier, key)) lines.push_back(shown(key) + " = " + value);
  }
  return lines;
}

std::vector<std::string> Vocabulary::contents(ObservationId observation) const {
  std::vector<std::string> lines;
  for (const auto& [key, value] : texts_of(observation)) {
    lines.push_back(shown(key) + " = " + value);
  }
  return lines;
}

}  // namespace asmc::rt::verify::refinement
