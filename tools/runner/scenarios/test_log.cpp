#include "tools/runner/scenarios/test_log.h"

#include <asmc/codec.h>

#include <algorithm>
#include <utility>

namespace asmc::rt {
namespace {

void write_case(const TestCase& test, Encoder& encoder) {
  for (const std::string* text :
       {&test.model, &test.name, &test.file, &test.message, &test.details}) {
    encoder.write_text(*text);
  }
  encoder.write_number(static_cast<std::uint64_t>(test.verdict));
  encoder.write_number(test.milliseconds);
}

TestCase read_case(Decoder& decoder) {
  TestCase test;
  for (std::string* text : {&test.model, &test.name, &test.file, &test.message, &test.details}) {
    *text = decoder.read_text();
  }
  test.verdict = static_cast<Verdict>(decoder.read_number());
  test.milliseconds = decoder.read_number();
  return test;
}

void read_coverage(Decoder& decoder, std::vector<Coverage>& all) {
  Coverage coverage;
  coverage.model = decoder.read_text();
  coverage.file = decoder.read_text();
  for (std::uint64_t left = decoder.read_number(); left > 0; --left) {
    coverage.lines.emplace_back(decoder.read_text());
    coverage.reached.push_back(decoder.read_number() != 0);
  }
  const auto absorbs = [&](Coverage& known) { return known.merge(coverage); };
  if (!coverage.lines.empty() && std::ranges::none_of(all, absorbs)) {
    all.push_back(std::move(coverage));
  }
}

}  // namespace

std::string log_of_plan(const std::vector<TestCase>& cases) {
  Encoder encoder;
  encoder.write_number(cases.size());
  for (const TestCase& test : cases) write_case(test, encoder);
  return encoder.bytes();
}

std::string log_of_result(const TestCase& test) {
  Encoder encoder;
  write_case(test, encoder);
  return encoder.bytes();
}

std::string log_of_end(const Coverage& coverage) {
  Encoder encoder;
  encoder.write_text(coverage.model);
  encoder.write_text(coverage.file);
  encoder.write_number(coverage.lines.size());
  for (std::size_t point = 0; point < coverage.lines.size(); ++point) {
    encoder.write_text(coverage.lines[point]);
    encoder.write_number(coverage.reached[point] ? 1 : 0);
  }
  return encoder.bytes();
}

bool read_test_log(std::string_view log, TestResults& results) try {
  Decoder decoder(log);
  std::vector<TestCase>& cases = results.cases;
  const std::size_t first = cases.size();
  for (std::uint64_t left = decoder.read_number(); left > 0; --left) {
    cases.push_back(read_case(decoder));
  }
  for (std::size_t index = first; index < cases.size(); ++index) cases[index] = read_case(decoder);
  read_coverage(decoder, results.coverage);
  return true;
} catch (const DecodeError&) {
  return false;
}

}  // namespace asmc::rt
