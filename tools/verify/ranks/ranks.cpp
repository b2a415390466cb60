#include "tools/verify/ranks/ranks.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <utility>

#include "tools/runner/formats/text.h"
#include "tools/runner/system/process.h"
#include "tools/verify/ranks/rounds.h"
#include "tools/verify/ranks/trouble.h"

namespace asmc::rt::verify {
namespace {

std::string host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

}  // namespace

std::optional<Ranks> Ranks::join(const Program& program, const Options& options) {
  if (join_mpi == nullptr && options.ranks > 1) throw UsageError(kLacksMpi);
  static bool has_joined = false;  // MPI starts only once in a process.
  if (join_mpi == nullptr || options.ranks == 1 || std::exchange(has_joined, true)) {
    return std::nullopt;
  }
  Ranks ranks{Team(join_mpi())};
  const std::size_t size = ranks.team_.size();
  try {
    ranks.greet(program);
    if (options.ranks && *options.ranks != size) {
      throw UsageError("--ranks is " + grouped(*options.ranks) + ", but MPI has started " +
                       counted(size, "rank") + "; mpiexec must be of the same MPI as mpicxx");
    }
    if (size > 1) check_options_for_ranks(options);
  } catch (const UsageError&) {
    ranks.team_.part({});
    throw;
  }
  if (size > 1) return ranks;
  ranks.team_.part({});
  return std::nullopt;
}

std::uint64_t Ranks::share_of_memory() const { return usable_memory() / 8 * 7 / neighbours_; }

void Ranks::greet(const Program& program) {
  const std::string host = host_name();
  std::string task = std::to_string(program.model.info->fingerprint);
  for (const char* argument : program.arguments) task.append(1, '\0').append(argument);
  Parcel own;
  own.put_text(host);
  own.put_text(task);
  for (Parcel& other : team_.exchange(Topic::Greeting, std::vector(team_.size(), own))) {
    if (other.take_text() == host) ++neighbours_;
    if (other.take_text() != task) throw UsageError("the ranks differ in their model or flags");
  }
}

void Ranks::run(Search& search, Budget& budget, Console& console) {
  Rounds rounds(team_, search, budget);
  team_.heed_dismissal();
  budget.on_beat([this] { team_.attend(); });
  std::exception_ptr trouble;
  try {
    team_.serve(Topic::Trouble,
                [](std::size_t source, Parcel parcel) { throw_trouble(source, parcel); });
    search.run(1, [&](Worker& worker) { rounds.run(worker); });
    if (!leads() && search.space().limit) throw LimitReached(*search.space().limit);
  } catch (const Dismissed&) {
    trouble = nullptr;
  } catch (...) {
    trouble = std::current_exception();
  }
  budget.on_beat({});
  // Parting takes some memory, even when the search has run out of it.
  lift_memory_limit();
  if (!leads()) await_dismissal(trouble);
  part(search, console);
  if (leads() && trouble) std::rethrow_exception(trouble);
}

// Meanwhile the leader may ask for states.
void Ranks::await_dismissal(const std::exception_ptr& trouble) {
  try {
    if (trouble) {
      Parcel parcel;
      put_trouble(trouble, parcel);
      team_.send(kLeader, Topic::Trouble, std::move(parcel));
    }
    team_.wait_until([] { return false; });
  } catch (const Dismissed&) {
    return;
  }
}

void Ranks::part(Search& search, Console& console) {
  Parcel own({peak_memory(), team_.bytes_sent()});
  const std::vector<bool> fired = search.fired_points();
  for (std::size_t point = 0; point < fired.size(); ++point) {
    if (fired[point]) own.put(point);
  }
  std::vector<Parcel> last_words = team_.part(own);
  if (!leads() || !search.space().is_complete()) return;

  std::uint64_t memory = 0;
  std::uint64_t bytes = 0;
  for (Parcel& parcel : last_words) {
    memory = std::max(memory, parcel.take());
    bytes += parcel.take();
    for (const std::uint64_t point : parcel.take_rest()) {
      search.stepper().engine().machine().coverage[static_cast<std::uint32_t>(point)] = 1;
    }
  }
  const std::uint64_t states = std::max<std::uint64_t>(search.space().counted_states(), 1);
  console.tell("note: " + counted(team_.size(), "rank") + " used at most " +
               grouped(memory >> 20U) + " MiB each, and sent " + counted(bytes / states, "byte") +
               " for each state\n");
}

}  // namespace asmc::rt::verify
