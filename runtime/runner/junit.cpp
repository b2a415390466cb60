#include "runtime/runner/junit.h"

#include <algorithm>
#include <string_view>

#include "runtime/runner/text.h"
#include "runtime/values/unicode.h"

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

bool has_violation(const ScenarioResult& result) {
  return !result.failures.empty() && result.failures.front().is_violation();
}

bool has_error(const ScenarioResult& result) {
  return !result.failures.empty() && !has_violation(result);
}

std::string test_case(const ModelInfo& model, const ScenarioResult& result) {
  const std::string opening = "    <testcase" + attribute("name", result.scenario->name) +
                              attribute("classname", model.name) +
                              attribute("file", result.scenario->path) +
                              attribute("time", with_decimals(result.seconds, 3));
  if (result.failures.empty()) return opening + "/>\n";
  const std::string tag = has_violation(result) ? "failure" : "error";
  std::string details;
  for (const Failure& failure : result.failures) details += describe(failure);
  return opening + ">\n      <" + tag + attribute("message", result.failures.front().message) +
         ">" + escaped(details) + "</" + tag + ">\n    </testcase>\n";
}

}  // namespace

std::string junit_report(const ModelInfo& model, const std::vector<ScenarioResult>& results) {
  std::string xml =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite" +
      attribute("name", model.name) + attribute("tests", std::to_string(results.size())) +
      attribute("failures", std::to_string(std::ranges::count_if(results, has_violation))) +
      attribute("errors", std::to_string(std::ranges::count_if(results, has_error))) + ">\n";
  for (const ScenarioResult& result : results) xml += test_case(model, result);
  return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace asmc::rt
