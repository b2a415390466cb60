// What an engine answers when the model asks for a choice, an input or a native function.
#include <asmc/declared_types.h>
#include <asmc/engine.h>
#include <asmc/format.h>

#include <string>
#include <utility>

#include "runtime/engine/guard.h"
#include "runtime/engine/pick_records.h"

namespace asmc::rt {
namespace {

/// A double has this many equally spaced values below 1.
constexpr std::uint64_t kFractions = std::uint64_t{1} << 53U;

[[noreturn]] void refuse(Site site, std::string message) {
  throw Fault{.site = site, .message = std::move(message)};
}

[[noreturn]] void refuse_while_peeking(Site site) {
  refuse(site, "the value depends on a choice or an input");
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

std::uint64_t Engine::choose(std::uint64_t count, Site site) {
  if (peeking_) [[unlikely]] {
    refuse_while_peeking(site);
  }
  machine_->note_consultation();
  const std::uint64_t choice =
      choice_source_ == nullptr ? draw(count) : ask_choice_source(count, site);
  // A replay is given the input, and so does not make the choices that went into it.
  if (!observers_.empty() && !machine_->is_fetching) choices_.push_back(choice);
  return choice;
}

std::uint64_t Engine::ask_choice_source(std::uint64_t count, Site site) {
  const std::uint64_t choice = choice_source_->choose(count, site);
  if (choice >= count) {
    refuse(site, "choice " + std::to_string(choice) + " was made, but there are only " +
                     std::to_string(count) + ", numbered from 0");
  }
  return choice;
}

Value Engine::input(std::uint32_t function, Items arguments, Site site) {
  if (peeking_) refuse_while_peeking(site);
  machine_->note_consultation();
  const FunctionInfo& info = model().functions[function];
  if (info.first_values_of != kNone) return first_input(function, arguments, site);
  if (asking_ahead_ && !host_->answers_ahead(function)) refuse(site, "it is not needed yet");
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
    refuse(site, "no value was given for the input " + location_text(model(), function, arguments));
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
  const std::uint32_t type = model().functions[function].result;
  // A first value was in the domain that the initial state had.
  const bool is_first = model().functions[function].first_values_of != kNone;
  std::optional<Value> value = is_first ? host_->first_input(function, arguments, site)
                                        : host_->input(function, arguments, site);
  if (value && !(((is_first && may_change(model(), type)) || has_type(*machine_, type, *value)) &&
                 machine_->storage(function).can_hold(*value))) {
    refuse(site, "the input " + location_text(model(), function, arguments) + " was given " +
                     brief(*value, model()) + ", which is " + misfit_text(*machine_, type, *value));
  }
  return value;
}

Value Engine::call_native(std::uint32_t native, Items arguments, Site site) {
  if (peeking_) refuse_while_peeking(site);
  machine_->note_consultation();
  Value value = host_->call_native(native, arguments, site);
  const NativeInfo& info = model().natives[native];
  if (!has_type(*machine_, info.result, value)) {
    refuse(site, std::string("the native function ") + info.name + " gave " +
                     brief(value, model()) + ", which is " +
                     misfit_text(*machine_, info.result, value));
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
