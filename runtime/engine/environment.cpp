// What an engine answers when the model asks for an input or a native function.
#include <asmc/engine.h>
#include <asmc/format.h>

#include <string>
#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/engine/pick_records.h"
#include "runtime/values/texts.h"

namespace asmc::rt {
namespace {

/// A double has this many equally spaced values below 1.
constexpr std::uint64_t kFractions = std::uint64_t{1} << 53U;

[[noreturn]] void refuse(Site site, std::initializer_list<std::string_view> message) {
  throw Fault{.site = site, .message = joined(message)};
}

[[noreturn]] void refuse_choice(std::uint64_t choice, std::uint64_t count, Site site) {
  refuse(site, {"choice ", digits_of(choice), " was made, but there are only ", digits_of(count),
                ", numbered from 0"});
}

[[noreturn]] void refuse_missing(const ModelInfo& model, std::uint32_t function, Items arguments,
                                 Site site) {
  refuse(site, {"no value was given for the input ", location_text(model, function, arguments)});
}

Value clock_value(std::int64_t count, const ModelInfo& model) {
  if (model.dialect == Dialect::CoreAsm) return Word::number(static_cast<double>(count));
  return Value::integer(count);
}

}  // namespace

std::optional<Value> Host::input(std::uint32_t /*function*/, Items /*arguments*/, Site /*site*/) {
  return std::nullopt;
}

bool Host::answers_ahead(std::uint32_t /*function*/) { return true; }

std::optional<Value> Host::first_input(std::uint32_t /*cache*/, Items /*arguments*/,
                                       Site /*site*/) {
  return std::nullopt;
}

Value Host::call_native(std::uint32_t /*native*/, Items /*arguments*/, Site site) {
  fail(site, "the host program implements no native function or rule");
}

void Host::print(std::string_view /*line*/) {}
void Host::write_file(std::string_view /*path*/, std::string_view /*line*/, FileMode /*mode*/) {}
void Host::debug(std::string_view /*line*/) {}
void Host::warn(std::string_view /*line*/, Site /*site*/) {}

void Engine::refuse_peeking(Site site) {
  refuse(site, {"the value depends on a choice or an input"});
}

std::uint64_t Engine::ask_choice_source(std::uint64_t count, Site site) {
  const std::uint64_t choice = choice_source_->choose(count, site);
  if (choice >= count) refuse_choice(choice, count, site);
  return choice;
}

Value Engine::input(std::uint32_t function, Items arguments, Site site) {
  if (peeking_) refuse_peeking(site);
  machine_->note_consultation();
  const FunctionInfo& info = model().functions[function];
  if (info.first_values_of != kNone) return (this->*first_input_)(function, arguments, site);
  if (asking_ahead_ && !host_->answers_ahead(function)) refuse(site, {"it is not needed yet"});
  if (info.source == Source::Random) {
    return Word::number(static_cast<double>(choose(kFractions, site)) / kFractions);
  }
  std::optional<Value> value = ask_host(function, arguments, site);
  if (const std::optional<std::int64_t> unit = clock_unit(info.source)) {
    // Time moves on only after a state that has needed it.
    if (!value && asking_ahead_) return clock_value(Clock(clock_).read(*unit), model());
    if (!value) {
      value = clock_value(clock_.read(*unit), model());
    } else if (value->word().is_small() && !clock_.was_read) {
      clock_.set(value->integer(), *unit);
    }
  }
  if (!value) {
    if (model().dialect == Dialect::CoreAsm && info.source == Source::User && !asking_ahead_)
      return {};
    refuse_missing(model(), function, arguments, site);
  }
  if (!is_pick_record(info)) note_input(function, arguments, *value);
  if (info.role == Role::Shared)
    shared_.push_back({function, {arguments.begin(), arguments.end()}});
  return std::move(*value);
}

void Engine::note_input(std::uint32_t function, Items arguments, const Value& value) {
  if (!observers_.empty())
    inputs_.push_back({function, {arguments.begin(), arguments.end()}, value});
}

std::optional<Value> Engine::ask_host(std::uint32_t function, Items arguments, Site site) {
  const Raised fetching(machine_->is_fetching);
  std::optional<Value> value = host_->input(function, arguments, site);
  if (value) admit_input(function, arguments, *value, model().functions[function].result, site);
  return value;
}

void Engine::admit_input(std::uint32_t function, Items arguments, const Value& value,
                         std::uint32_t type, Site site) const {
  const std::string why = misfit(type, value);
  if (why.empty() && machine_->storage(function).can_hold(value)) return;
  const char* declared = model().types[model().functions[function].result].name;
  refuse(site,
         {"the input ", location_text(model(), function, arguments), " was given ",
          brief(value, model()), ", which is ", why.empty() ? joined({"not in ", declared}) : why});
}

Value Engine::call_native(std::uint32_t native, Items arguments, Site site) {
  if (peeking_) refuse_peeking(site);
  machine_->note_consultation();
  Value value = host_->call_native(native, arguments, site);
  const NativeInfo& info = model().natives[native];
  if (const std::string why = misfit(info.result, value); !why.empty()) {
    refuse(site, {"the native function ", info.name, " gave ", brief(value, model()), ", which is ",
                  why});
  }
  return value;
}

void Engine::debug(const Value& text) {
  if (!peeking_) host_->debug(string_view_of(text));
}

void Engine::warn(const Value& text, Site site) {
  if (!peeking_) host_->warn(string_view_of(text), site);
}

}  // namespace asmc::rt
