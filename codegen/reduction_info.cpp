#include "codegen/reduction_info.h"

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_join.h"

namespace asmc::codegen {
namespace {

constexpr const char* kOccasions[] = {"Always",   "AmongNamed", "InStart", "Invariant",
                                      "Property", "JointMoves", "Turns"};

template <class... Fields>
std::string fields(const Fields&... values) {
  return absl::StrCat("{", absl::StrJoin({absl::StrCat(values)...}, ", "), "}");
}

const char* boolean(bool value) { return value ? "true" : "false"; }

template <class Id>
std::string optional_index(const std::optional<Id>& id) {
  return id ? absl::StrCat(id->index) : "rt::kNone";
}

std::string access_row(const reductions::Access& access, std::uint32_t owned) {
  return fields(access.resource ? absl::StrCat(*access.resource) : "rt::kNone",
                boolean(access.writes), owned);
}

std::string word_of(const sema::Constant& constant) {
  if (const auto* value = std::get_if<bool>(&constant)) return *value ? "rt::kTrue" : "rt::kFalse";
  if (const auto* value = std::get_if<std::int64_t>(&constant)) {
    return absl::StrCat("rt::Word::small(", *value, ")");
  }
  const auto* element = std::get_if<sema::Element>(&constant);
  if (element == nullptr) return "rt::kUndef";
  return absl::StrCat("rt::Word::element(", element->family.index, ", ", element->index, ")");
}

class ReductionWriter {
 public:
  explicit ReductionWriter(Unit& unit) : unit_(unit) {}

  Code write(const reductions::Findings& findings) && {
    if (findings.symmetry) write(*findings.symmetry);
    if (findings.independence) write(*findings.independence);
    return std::move(code_);
  }

 private:
  /// Defines an array with a row for each of the things, and gives a view of it.
  template <class Things, class Row>
  std::string array(const char* type, const Things& things, Row make_row) {
    if (things.empty()) return "{}";
    std::vector<std::string> rows;
    rows.reserve(things.size());
    for (const auto& thing : things) rows.push_back(make_row(thing));
    std::string name = absl::StrCat("kFound", arrays_++);
    code_.line("constexpr ", type, " ", name, "[] = {", absl::StrJoin(rows, ", "), "};");
    return name;
  }

  void write(const reductions::Symmetry& symmetry) {
    const auto candidate = [&](const reductions::Candidate& each) {
      return fields(each.family.index, boolean(each.grows),
                    boolean(unit_.program.declarations.families[each.family].is_enum));
    };
    const auto asymmetry = [&](const reductions::Asymmetry& each) {
      const auto number = [](std::uint32_t index) { return absl::StrCat(index); };
      return fields(each.family.index, array("std::uint32_t", each.singled_out, number),
                    unit_.site(each.span), quoted(each.reason),
                    absl::StrCat("rt::AsymmetryInfo::Occasion::",
                                 kOccasions[static_cast<std::size_t>(each.occasion)]),
                    each.claim, optional_index(each.made));
    };
    const std::string candidates = array("rt::CandidateInfo", symmetry.candidates, candidate);
    const std::string asymmetries = array("rt::AsymmetryInfo", symmetry.asymmetries, asymmetry);
    code_.line(
        "constexpr rt::SymmetryInfo kSymmetry",
        fields(candidates, asymmetries, optional_index(symmetry.opening), symmetry.thorough.index),
        ";");
  }

  void write(const reductions::Independence& independence) {
    const auto conduct = [&](const reductions::Conduct& each) {
      return fields(optional_index(each.program),
                    array("rt::AccessInfo", each.accesses,
                          [](const auto& owned) { return access_row(owned.access, owned.owned); }));
    };
    const auto observation = [&](const reductions::Observation& each) {
      return fields(boolean(each.is_of_property), each.claim, optional_index(each.function),
                    array("rt::Word", each.values, word_of));
    };
    const std::string conducts = array("rt::ConductInfo", independence.conducts, conduct);
    const std::string marks = array("rt::AccessInfo", independence.marks,
                                    [](const auto& mark) { return access_row(mark, 0); });
    const std::string observations =
        array("rt::ObservationInfo", independence.observations, observation);
    code_.line("constexpr rt::IndependenceInfo kIndependence",
               fields(conducts, marks, observations), ";");
  }

  Unit& unit_;
  std::size_t arrays_ = 0;
  Code code_;
};

}  // namespace

Code write_reduction_info(Unit& unit, const reductions::Findings& findings,
                          std::vector<std::string>& guides) {
  if (findings.symmetry) guides.emplace_back(".symmetry = &kSymmetry");
  if (findings.independence) {
    guides.emplace_back(".independence = &kIndependence");
    guides.push_back(absl::StrCat(".marks = ", findings.independence->marks.size()));
  }
  return ReductionWriter(unit).write(findings);
}

}  // namespace asmc::codegen
