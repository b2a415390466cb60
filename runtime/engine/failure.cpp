#include <asmc/failure.h>
#include <asmc/fault.h>
#include <asmc/format.h>
#include <asmc/updates.h>

#include <algorithm>
#include <string_view>

#include "runtime/values/texts.h"

namespace asmc::rt {
namespace {

constexpr std::size_t kBriefBytes = 400;
constexpr std::size_t kMostCalls = 24;

std::string fill_in(std::string_view message, const std::vector<Value>& values,
                    const ModelInfo& model) {
  std::string text;
  for (const Value& value : values) {
    // A string that is part of the message stands in its place without quotes.
    constexpr std::string_view kWords = "{words}";
    const std::size_t gap = std::min(message.find("{}"), message.find(kWords));
    if (gap == std::string_view::npos) break;
    const bool is_words = message.substr(gap).starts_with(kWords);
    text.append(message.substr(0, gap))
        .append(is_words ? format(value, model) : brief(value, model));
    message.remove_prefix(gap + (is_words ? kWords.size() : 2));
  }
  return text.append(message);
}

/// The site, then the calls that led there, inlined or not.
std::vector<Site> chain_of(Site site, const std::vector<Site>& calls, const ModelInfo& model) {
  std::vector<Site> chain;
  const auto follow = [&](Site link) {
    for (; link != kNoSite && link < model.sites.size(); link = model.sites[link].caller) {
      if (model.sites[link].file != kNone) chain.push_back(link);
    }
  };
  follow(site);
  for (const Site call : calls) follow(call);
  return chain;
}

void add_calls(Failure& failure, const std::vector<Site>& chain, const ModelInfo& model) {
  std::size_t shown = 0;
  for (std::size_t link = 1; link < chain.size(); ++link) {
    if (++shown > kMostCalls) {
      failure.notes.push_back({{}, "the outer calls are left out"});
      return;
    }
    const std::string_view callee = model.sites[chain[link - 1]].routine;
    std::string text =
        joined({callee.empty() ? "" : "in ", callee, callee.empty() ? "" : ", ", "called here"});
    const std::size_t first = link;
    while (link + 1 < chain.size() && chain[link + 1] == chain[first]) ++link;
    if (link > first) text += " again and again";
    failure.notes.push_back({position_of(chain[link], model), text});
  }
}

std::string effect_of(const Clash::Side& side, const ModelInfo& model) {
  const char* verb = side.kind == UpdateKind::Assign ? "sets it to "
                     : side.kind == UpdateKind::Add  ? "adds "
                                                     : "removes ";
  return joined({verb, brief(side.value, model)});
}

Failure failure_of_clash(const Clash& clash, const ModelInfo& model) {
  const std::string location =
      location_text(model, clash.function, {clash.arguments.data(), clash.arguments.size()});
  const std::string first = effect_of(clash.first, model);
  const std::string second = effect_of(clash.second, model);
  Failure failure{.kind = FailureKind::Inconsistent,
                  .position = position_of(clash.first.site, model),
                  .message = joined({"inconsistent updates of ", location, ": one ", first,
                                     ", another ", second}),
                  .evidence = {{location, brief(clash.first.value, model)},
                               {location, brief(clash.second.value, model)}}};
  add_calls(failure, chain_of(clash.first.site, clash.first.calls, model), model);
  failure.notes.push_back(
      {position_of(clash.second.site, model), joined({"the other update ", second})});
  add_calls(failure, chain_of(clash.second.site, clash.second.calls, model), model);
  return failure;
}

std::string line_at(const SourcePosition& position, const char* severity, const std::string& text) {
  if (position.file.empty()) return joined({severity, text, "\n"});
  return joined({to_string(position), ": ", severity, text, "\n"});
}

}  // namespace

SourcePosition position_of(Site site, const ModelInfo& model) {
  if (site >= model.sites.size() || model.sites[site].file == kNone) return {};
  const SiteInfo& info = model.sites[site];
  return {model.files[info.file], info.line, info.column, info.routine, info.length};
}

std::string to_string(const SourcePosition& position) {
  return joined({position.file, ":", digits_of(position.line), ":", digits_of(position.column)});
}

std::string brief(const Value& value, const ModelInfo& model) {
  std::string text = format(value, model, Quoting::Quoted);
  if (text.size() <= kBriefBytes) return text;
  std::size_t end = kBriefBytes;
  while ((static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;  // Within a character.
  return joined({{text.data(), end}, "..."});
}

Items shown_arguments(const FunctionInfo& function, Items arguments) {
  const bool is_packed = function.variadic && arguments.size() == 1 && arguments[0].holds_items();
  return is_packed ? flat_items(arguments[0]) : arguments;
}

std::string location_text(const ModelInfo& model, std::uint32_t function, Items arguments) {
  const Items shown = shown_arguments(model.functions[function], arguments);
  std::string text = model.functions[function].name;
  const char* separator = "(";
  for (const Value& argument : shown) {
    text.append(separator).append(brief(argument, model));
    separator = ", ";
  }
  if (!shown.empty()) text.append(")");
  return text;
}

Failure failure_of(const Fault& fault, const ModelInfo& model) {
  return fault.clash ? failure_of_clash(*fault.clash, model) : failure_of_error(fault, model);
}

Failure failure_of_error(const Fault& fault, const ModelInfo& model) {
  const std::vector<Site> chain = chain_of(fault.site, fault.calls, model);
  Failure failure{.position = chain.empty() ? SourcePosition() : position_of(chain.front(), model),
                  .message = fill_in(fault.message, fault.values, model)};
  add_calls(failure, chain, model);
  return failure;
}

std::string headline(const Failure& failure) {
  const std::string when =
      failure.step == 0 ? joined({"initial state"}) : joined({"step ", digits_of(failure.step)});
  return joined(
      {when, failure.agent.empty() ? "" : ", agent ", failure.agent, ": ", failure.message});
}

std::string describe(const Failure& failure) {
  std::string text = line_at(failure.position, "error: ", headline(failure));
  for (const Failure::Note& note : failure.notes) {
    text += line_at(note.position, "note: ", note.text);
  }
  return text;
}

}  // namespace asmc::rt
