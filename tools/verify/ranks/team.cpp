#include "tools/verify/ranks/team.h"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

namespace asmc::rt::verify {

Team::Team(std::unique_ptr<Network> network)
    : network_(std::move(network)),
      rank_(network_->rank()),
      size_(network_->size()),
      inboxes_(size_) {}

void Team::send(std::size_t target, Topic topic, Parcel parcel) {
  if (target == rank_) return deliver(rank_, topic, std::move(parcel));
  parcel.put(index_of(topic));
  BitBuffer words = std::move(parcel).release();
  bytes_sent_ += std::span(words).size_bytes();
  network_->send(target, std::move(words));
}

void Team::serve(Topic topic, Service service) {
  services_[index_of(topic)] = std::move(service);
  for (std::size_t source = 0; source < size_; ++source) {
    for (Parcel& early : std::exchange(inbox(source, topic), {})) {
      deliver(source, topic, std::move(early));
    }
  }
}

void Team::deliver(std::size_t source, Topic topic, Parcel parcel) {
  if (const Service& service = services_[index_of(topic)]) {
    service(source, std::move(parcel));
  } else {
    inbox(source, topic).push_back(std::move(parcel));
  }
}

bool Team::attend() {
  bool has_come = false;
  while (std::optional<Network::Message> message = network_->receive()) {
    has_come = true;
    const auto topic = static_cast<Topic>(message->words.back());
    message->words.pop_back();
    deliver(message->source, topic, Parcel(std::move(message->words)));
  }
  if (heeds_dismissal_ && !inbox(kLeader, Topic::Farewell).empty()) throw Dismissed{};
  return has_come;
}

// MPI can only be polled. Naps grow with the silence, so that a short wait is not made much longer
// and a long one costs next to nothing.
void Team::wait_until(const std::function<bool()>& is_done) {
  using Clock = std::chrono::steady_clock;
  constexpr Clock::duration kShortestNap = std::chrono::microseconds(10);
  constexpr Clock::duration kLongestNap = std::chrono::milliseconds(5);
  for (Clock::time_point heard = Clock::now(); !is_done();) {
    if (attend()) {
      heard = Clock::now();
    } else {
      std::this_thread::sleep_for(
          std::clamp((Clock::now() - heard) / 4, kShortestNap, kLongestNap));
    }
  }
}

Parcel Team::receive(std::size_t source, Topic topic) {
  std::vector<Parcel>& waiting = inbox(source, topic);
  wait_until([&] { return !waiting.empty(); });
  Parcel parcel = std::move(waiting.front());
  waiting.erase(waiting.begin());
  return parcel;
}

std::vector<Parcel> Team::gather(Topic topic) {
  std::vector<Parcel> parcels;
  for (std::size_t source = 0; source < size_; ++source) parcels.push_back(receive(source, topic));
  return parcels;
}

std::vector<Parcel> Team::exchange(Topic topic, std::vector<Parcel> parcels) {
  // Each starts with its neighbour, so that not all send to one rank at a time.
  for (std::size_t step = 1; step <= size_; ++step) {
    const std::size_t target = (rank_ + step) % size_;
    send(target, topic, std::move(parcels[target]));
  }
  return gather(topic);
}

// A farewell is a rank's last message to another, so once all have come none is under way.
std::vector<Parcel> Team::part(const Parcel& last_words) {
  heeds_dismissal_ = false;
  services_ = {};
  std::vector<Parcel> parcels(size_);
  parcels[kLeader] = last_words;
  parcels = exchange(Topic::Farewell, std::move(parcels));
  wait_until([this] { return !network_->is_sending(); });
  network_->close();
  return parcels;
}

}  // namespace asmc::rt::verify
