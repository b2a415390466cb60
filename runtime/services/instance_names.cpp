#include "runtime/services/instance_names.h"

#include <asmc/format.h>

#include <algorithm>
#include <cctype>

#include "runtime/services/post_office.h"

namespace asmc::rt::services {
namespace {

bool is_in_word(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_' ||
         character == '#';
}

/// The length of the word or the string that the text begins with, or else 1.
std::size_t token_length(std::string_view text) {
  if (is_in_word(text.front())) {
    return static_cast<std::size_t>(std::ranges::find_if_not(text, is_in_word) - text.begin());
  }
  if (text.front() != '"') return 1;
  std::size_t length = 1;
  while (length < text.size() && text[length] != '"' && text[length] != '\n') {
    length += text[length] == '\\' ? 2 : 1;
  }
  return std::min(length + 1, text.size());
}

using Words = std::map<std::string, std::string, std::less<>>;

std::string with_words_replaced(std::string_view text, const Words& words) {
  std::string result;
  while (!text.empty()) {
    const std::string_view token = text.substr(0, token_length(text));
    const auto word = words.find(token);
    result += word != words.end() ? word->second : token;
    text.remove_prefix(token.size());
  }
  return result;
}

}  // namespace

void InstanceNames::catch_up(const Machine& machine) {
  const ModelInfo& model = machine.info();
  if (model.services == kNone) return;
  const std::uint32_t function = model.services + static_cast<std::uint32_t>(MailFunction::Module);
  const std::uint32_t family = model.types[model.functions[function].parameters[0]].families[0];
  const auto agent_at = [&](std::size_t index) {
    const Value element = Word::element(family, static_cast<std::uint32_t>(index));
    const Storage& modules = machine.storage(function);
    const Value module = modules.load(modules.find({&element, 1}));
    return Agent{format(element, model), module.is_undef() ? "" : format(module, model)};
  };
  // After a step that was taken back, another may have made other agents.
  while (!agents_.empty() && (agents_.size() > machine.family_size(family) ||
                              agent_at(agents_.size() - 1).module != agents_.back().module)) {
    forget_last();
  }
  while (agents_.size() < machine.family_size(family)) {
    const auto& [element, module] = agents_.emplace_back(agent_at(agents_.size()));
    if (!module.empty()) names_[element] = module + "#" + std::to_string(++counts_[module]);
  }
}

void InstanceNames::forget_last() {
  if (names_.erase(agents_.back().element) > 0) --counts_[agents_.back().module];
  agents_.pop_back();
}

std::string InstanceNames::in(std::string_view text) const {
  return names_.empty() ? std::string(text) : with_words_replaced(text, names_);
}

std::string InstanceNames::out_of(std::string_view text) const {
  if (text.find('#') == std::string_view::npos) return std::string(text);
  Words elements;
  for (const auto& [element, name] : names_) {
    elements.emplace(name, "Agents!" + element.substr(element.find_first_of("123456789")));
  }
  return with_words_replaced(text, elements);
}

}  // namespace asmc::rt::services
