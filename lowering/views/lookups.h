// Terms that ask a view a question, and give undef if it has no answer.
#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "llvm/ADT/STLFunctionalExtras.h"
#include "lowering/views/rows.h"

namespace asmc::views {

enum class Answer : std::uint8_t {
  Any,  ///< Whether a member is selected.
  Count,
  Members,  ///< As a set.
  Sum,
  Extreme,  ///< The first number of the foremost row's order, or false if none is selected.
};

struct Question {
  Selection selection;
  Answer answer;
  /// For a Sum: the member's term, and the operation that gives the sum.
  std::optional<Node> summand;
  const Operation* total = nullptr;
  /// How many members the scan that it saves would look at, if fewer than the domain's.
  std::optional<Node> most_saved;
};

struct Lookup {
  Node term;
  ViewId view;
};

/// Why there is no view.
using Obstacle = const char*;

class Lookups {
 public:
  /// Rewrites the queries in a term, which is part of a row if there are dependencies.
  using Rewrite = llvm::function_ref<void(Node&, Dependencies*)>;

  Lookups(Terms& terms, Catalog& catalog, Rewrite rewrite)
      : terms_(terms), catalog_(catalog), rewrite_(rewrite) {}

  /// Within a row, the views are known to be fresh, and the term fails where it has no answer.
  std::variant<Lookup, Obstacle> ask(Question question, Dependencies* row);

 private:
  struct Found {
    Entry entry;
    bool selects_by_column = false;
  };

  std::variant<Found, Obstacle> view_of(const Question& question);
  bool suits_tally(const Question& question) const;
  void rewrite_probes(Selection& selection, Dependencies* row);
  /// Binds the keys to variables, which it gives, and has a row note their group.
  std::vector<Node> bind_keys(const Selection& selection, ViewId view, Dependencies* row,
                              Bindings& bindings);
  Node answer_of(const Question& question, const Found& found, std::optional<ViewId> rival,
                 Dependencies* row);
  Node consultation(const Question& question, ViewId view, std::optional<ViewId> rival,
                    Node answer);
  bool can_ask_ahead(const Node& term, const Filtered& filtered) const;

  Terms& terms_;
  Catalog& catalog_;
  Rewrite rewrite_;
};

}  // namespace asmc::views
