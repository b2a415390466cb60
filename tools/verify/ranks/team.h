// How the ranks of a search talk: by topic, and asleep while they wait.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "tools/verify/ranks/network.h"
#include "tools/verify/ranks/parcel.h"

namespace asmc::rt::verify {

/// The rank that keeps the journal, decides when to stop, and reports.
inline constexpr std::size_t kLeader = 0;

enum class Topic : std::uint8_t {
  Greeting,
  // The parts of a round.
  Deal,
  Tally,
  Offer,
  Answer,
  // The journal.
  Proposal,
  Entries,
  // The way back from a finding.
  Inquiry,
  Origin,
  // The end.
  Trouble,
  Farewell,
};

/// The leader has said farewell.
struct Dismissed {};

class Team {
 public:
  using Service = std::function<void(std::size_t source, Parcel parcel)>;

  explicit Team(std::unique_ptr<Network> network);

  std::size_t rank() const { return rank_; }
  std::size_t size() const { return size_; }
  bool leads() const { return rank_ == kLeader; }
  std::uint64_t bytes_sent() const { return bytes_sent_; }

  /// Returns at once.
  void send(std::size_t target, Topic topic, Parcel parcel);
  /// Such messages are not kept for `receive`, but handled as they come.
  void serve(Topic topic, Service service);
  /// From now on the leader's farewell ends all waiting.
  void heed_dismissal() { heeds_dismissal_ = true; }

  // Each of these runs services, and lets through what they throw, or throws `Dismissed`.

  /// Takes in what has come. False if nothing has.
  bool attend();
  void wait_until(const std::function<bool()>& is_done);
  Parcel receive(std::size_t source, Topic topic);
  /// One from each rank.
  std::vector<Parcel> gather(Topic topic);
  /// Sends one to each rank, and gives one from each.
  std::vector<Parcel> exchange(Topic topic, std::vector<Parcel> parcels);

  /// The last call, which the leader makes first. It gets the last words of all.
  std::vector<Parcel> part(const Parcel& last_words);

 private:
  static constexpr std::size_t index_of(Topic topic) { return static_cast<std::size_t>(topic); }
  static constexpr std::size_t kTopics = static_cast<std::size_t>(Topic::Farewell) + 1;

  std::vector<Parcel>& inbox(std::size_t source, Topic topic) {
    return inboxes_[source][index_of(topic)];
  }
  void deliver(std::size_t source, Topic topic, Parcel parcel);

  std::unique_ptr<Network> network_;
  std::size_t rank_;
  std::size_t size_;
  std::array<Service, kTopics> services_;
  /// No rank is more than a round ahead of another, so each holds only a few.
  std::vector<std::array<std::vector<Parcel>, kTopics>> inboxes_;
  std::uint64_t bytes_sent_ = 0;
  bool heeds_dismissal_ = false;
};

}  // namespace asmc::rt::verify
