#include "tools/runner/scenarios/junit.h"

#include <algorithm>
#include <map>
#include <string_view>

#include "support/utf8.h"
#include "tools/runner/formats/text.h"
#include "tools/runner/system/files.h"

namespace asmc::rt {
namespace {

bool is_allowed_in_xml(char32_t code_point) {
  return code_point == '\n' || code_point == '\t' || (code_point >= ' ' && code_point < 0xD800) ||
         (code_point >= 0xE000 && code_point != 0xFFFE && code_point != 0xFFFF);
}

std::string escaped(std::string_view text) {
  std::string xml;
  while (!text.empty()) {
    const char32_t code_point = take_code_point(text);
    if (code_point == '<') {
      xml += "&lt;";
    } else if (code_point == '>') {
      xml += "&gt;";
    } else if (code_point == '&') {
      xml += "&amp;";
    } else if (code_point == '"') {
      xml += "&quot;";
    } else {
      append_utf8(xml, is_allowed_in_xml(code_point) ? code_point : U'\uFFFD');
    }
  }
  return xml;
}

std::string attribute(const char* name, std::string_view value) {
  return std::string(" ") + name + "=\"" + escaped(value) + "\"";
}

bool is_failure(const TestCase& test) { return test.verdict == Verdict::Failed; }
bool is_error(const TestCase& test) { return test.verdict != Verdict::Passed && !is_failure(test); }

// A server keeps one result for each name in a class, so a pass could hide a failure.
void make_names_distinct(std::vector<TestCase>& cases) {
  std::map<std::string, std::size_t> uses;
  for (const TestCase& test : cases) ++uses[test.name];
  std::map<std::string, std::size_t> given;
  for (TestCase& test : cases) {
    if (uses[test.name] > 1 && !test.file.empty()) test.name += " (" + test.file + ")";
    const std::size_t number = ++given[test.name];
    if (number > 1) test.name += " #" + std::to_string(number);
  }
}

std::string test_case(const TestCase& test) {
  const std::string opening =
      "    <testcase" + attribute("name", test.name) + attribute("classname", test.model) +
      (test.file.empty() ? "" : attribute("file", test.file)) +
      attribute("time", with_decimals(static_cast<double>(test.milliseconds) / 1000, 3));
  if (test.verdict == Verdict::Passed) return opening + "/>\n";
  const std::string tag = is_failure(test) ? "failure" : "error";
  return opening + ">\n      <" + tag + attribute("message", test.message) + ">" +
         escaped(test.details) + "</" + tag + ">\n    </testcase>\n";
}

std::string test_suite(const std::string& model, std::vector<TestCase> cases) {
  make_names_distinct(cases);
  std::string xml =
      "  <testsuite" + attribute("name", model) + attribute("tests", std::to_string(cases.size())) +
      attribute("failures", std::to_string(std::ranges::count_if(cases, is_failure))) +
      attribute("errors", std::to_string(std::ranges::count_if(cases, is_error))) + ">\n";
  for (const TestCase& test : cases) xml += test_case(test);
  return xml + "  </testsuite>\n";
}

}  // namespace

void write_junit(const std::string& path, const std::vector<TestCase>& cases) {
  std::map<std::string, std::vector<TestCase>> suites;
  for (const TestCase& test : cases) suites[test.model].push_back(test);
  replace_file(path, [&](OutputFile& file) {
    file.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
    for (auto& [model, members] : suites) file.write(test_suite(model, std::move(members)));
    file.write("</testsuites>\n");
  });
}

void write_provisional_junit(const std::string& path, const std::vector<TestCase>& cases) {
  require_replaceable(path);
  if (!can_only_be_written(path)) write_junit(path, cases);
}

}  // namespace asmc::rt
