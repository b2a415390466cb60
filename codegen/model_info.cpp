#include "codegen/model_info.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_join.h"
#include "codegen/engine_parts.h"
#include "support/enumerations.h"
#include "support/utf8.h"

namespace asmc::codegen {
namespace {

template <class Enumeration>
std::string enumerator(Enumeration value) {
  return absl::StrCat("rt::", shared::text_of(value).name,
                      "::", std::string(shared::name_of(value)));
}

template <class... Fields>
std::string row(const Fields&... fields) {
  return absl::StrCat("{", absl::StrJoin({absl::StrCat(fields)...}, ", "), "}");
}

const char* truth(bool value) { return value ? "true" : "false"; }

template <class Id>
std::string index_or_none(const std::optional<Id>& id) {
  return id ? absl::StrCat(id->index) : "rt::kNone";
}

// FNV-1a, which is the same on every machine and in every release.
std::uint64_t fingerprint_of(const Sources& sources, const sema::Declarations& model) {
  std::uint64_t hash = 0xCBF2'9CE4'8422'2325;
  const auto add = [&](std::string_view text) {
    for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100'0000'01B3;
  };
  for (const FileId file : sources.files_read()) add(sources.text(file));
  add(model.initial_state);
  add(model.overrides);
  return hash;
}

class InfoWriter {
 public:
  explicit InfoWriter(Unit& unit) : unit_(unit), model_(unit.program.declarations) {}

  Code write(const std::vector<std::string>& guides) {
    table(
        "rt::Layout", unit_.program.storage.ids(), [&](loops::FunctionId id) { return layout(id); },
        "kLayouts");
    std::vector<std::pair<const char*, std::string>> fields = declarations();
    // These mention sites, so they come before the table of them.
    const std::vector<std::pair<const char*, std::string>> checked = conditions();
    const std::string sites = table(
        "rt::SiteInfo", unit_.sites(), [&](const auto& each) { return site(each); }, "kSites");
    const std::string files =
        table("const char*", files_, [&](FileId file) { return quoted(unit_.sources.path(file)); });
    fields.insert(fields.begin(), {{"files", files}, {"sites", sites}});
    fields.insert(fields.end(), checked.begin(), checked.end());

    const std::string parts =
        table("rt::EngineParts::Part", engine_parts(unit_.program),
              [](const char* part) { return absl::StrCat("rt::EngineParts::", part); });

    code_.open("constexpr rt::ModelInfo kInfo");
    code_.line(".name = ", quoted(model_.name), ",");
    code_.line(".dialect = ", enumerator(model_.dialect), ",");
    code_.line(".fingerprint = 0x", absl::Hex(fingerprint_of(unit_.sources, model_)), "U,");
    for (const auto& [name, value] : fields) code_.line(".", name, " = ", value, ",");
    code_.line(".scheduling = ", scheduling(), ",");
    code_.line(".start = ", unit_.program.start_entry, ",");
    code_.line(".services = ", index_or_none(model_.services), ",");
    code_.line(".parts = ", parts, ",");
    for (const std::string& guide : guides) code_.line(guide, ",");
    code_.close(";");
    return std::move(code_);
  }

 private:
  // Defines an array with a row for each of some things, and gives a view of it.
  template <class Things, class Row>
  std::string table(const char* type, const Things& things, Row make_row,
                    const char* name = nullptr) {
    std::vector<std::string> rows;
    for (const auto& thing : things) rows.push_back(make_row(thing));
    if (rows.empty()) return "{}";
    const std::string list = absl::StrJoin(rows, ", ");
    if (name == nullptr) {
      const auto [found, is_new] =
          lists_.try_emplace(type + list, absl::StrCat("kList", lists_.size()));
      if (is_new) code_.line("constexpr ", type, " ", found->second, "[] = {", list, "};");
      return found->second;
    }
    code_.open("constexpr ", type, " ", name, "[] =");
    for (const std::string& each : rows) code_.line(each, ",");
    code_.close(";");
    return name;
  }

  template <class Id>
  std::string indexes(const std::vector<Id>& ids) {
    return table("std::uint32_t", ids, [](Id id) { return absl::StrCat(id.index); });
  }

  std::string entry(const std::optional<sema::RoutineId>& routine) const {
    const auto found =
        routine ? unit_.program.entry_of.find(*routine) : unit_.program.entry_of.end();
    return found == unit_.program.entry_of.end() ? "rt::kNone" : absl::StrCat(found->second);
  }

  loops::Entry facts_of(const std::optional<sema::RoutineId>& routine) const {
    const auto found = unit_.program.entry_of.find(routine.value_or(sema::RoutineId()));
    return found != unit_.program.entry_of.end() ? unit_.program.entries[found->second]
                                                 : loops::Entry();
  }

  std::string layout(loops::FunctionId id) {
    const loops::Storage& storage = unit_.program.storage[id];
    const bool is_coded = storage.encoding <= loops::Encoding::Code32;
    return row(
        enumerator(storage.encoding), is_coded ? unit_.bits(storage.code_base) : "0",
        storage.is_lazy ? "rt::kUnset" : "rt::kUndef", model_.functions[id].parameters.size(),
        table("rt::Axis", storage.axes,
              [&](const loops::Axis& axis) { return row(unit_.bits(axis.first), axis.extent); }));
  }

  std::string site(const Unit::NumberedSite& site) {
    if (!site.span.valid()) return row("rt::kNone", 0, 0, quoted(site.routine), site.caller);
    auto file = std::ranges::find(files_, site.span.file);
    if (file == files_.end()) file = files_.insert(file, site.span.file);
    const Position position = unit_.sources.locate(site.span);
    const std::string_view text = unit_.sources.text(site.span);
    return row(file - files_.begin(), position.line, position.column, quoted(site.routine),
               site.caller, count_characters(text.substr(0, text.find('\n'))));
  }

  std::string function(loops::FunctionId id) {
    const sema::Function& function = model_.functions[id];
    return row(quoted(function.name), quoted(function.overload), enumerator(function.role),
               enumerator(function.source), truth(function.shown), truth(function.variadic),
               indexes(function.parameters), function.result.index, entry(function.initial),
               truth(facts_of(function.initial).reads_first_inputs),
               index_or_none(unit_.program.storage[id].first_values_of),
               truth(unit_.program.storage[id].follows_first_values));
  }

  std::string family(sema::FamilyId id) {
    const sema::Family& family = model_.families[id];
    const std::string named =
        table("const char*", family.named, [](const auto& name) { return quoted(name); });
    const auto data = std::ranges::find(model_.data_types, id, &sema::DataType::tags);
    return data == model_.data_types.end() ? row(quoted(family.name), named)
                                           : row(quoted(family.name), named, data->sort.index);
  }

  std::string type(const sema::Type& type) {
    if (type.kind == sema::TypeKind::Data) return data_type(type);
    const loops::Entry members = facts_of(type.members);
    return row(quoted(type.name), enumerator(type.kind), indexes(type.components),
               indexes(type.families), entry(type.members),
               truth(members.reads_changing_state || members.reads_inputs), "{}");
  }

  std::string data_type(const sema::Type& type) {
    const sema::DataType& data = model_.data_types[type.data];
    const std::string tags = data.tags.valid() ? indexes(std::vector{data.tags}) : "{}";
    const auto variant = [&](const std::vector<sema::DataField>& fields) {
      return table("rt::FieldInfo", fields, [](const sema::DataField& field) {
        return row(quoted(field.name), field.sort.index);
      });
    };
    return row(quoted(type.name), enumerator(type.kind), "{}", tags, "rt::kNone", truth(false),
               table("rt::VariantInfo", data.variants, variant));
  }

  std::vector<std::pair<const char*, std::string>> declarations() {
    const auto code = [&](const sema::Code& each) {
      return row(quoted(each.name), enumerator(each.kind));
    };
    const auto native = [&](const sema::Native& each) {
      return row(quoted(each.name), truth(each.is_rule), indexes(each.parameters),
                 each.result.index);
    };
    return {{"families", table(
                             "rt::FamilyInfo", model_.families.ids(),
                             [&](sema::FamilyId id) { return family(id); }, "kFamilies")},
            {"codes", table("rt::CodeInfo", model_.codes, code, "kCodes")},
            {"types", table(
                          "rt::TypeInfo", model_.types,
                          [&](const sema::Type& each) { return type(each); }, "kTypes")},
            {"functions", table(
                              "rt::FunctionInfo", model_.functions.ids(),
                              [&](loops::FunctionId id) { return function(id); }, "kFunctions")},
            {"natives", table("rt::NativeInfo", model_.natives, native, "kNatives")}};
  }

  std::string condition(const sema::Condition& condition) {
    const loops::Entry holds = facts_of(condition.holds);
    // CoreASM's `check property` makes invariants of what it claims.
    const bool is_claimed = std::ranges::any_of(model_.properties, [&](const auto& property) {
      return property.span.file == condition.span.file &&
             property.span.begin <= condition.span.begin && condition.span.end <= property.span.end;
    });
    const auto witness = [&](const sema::Witness& each) {
      return row(quoted(each.text), entry(each.value));
    };
    return row(quoted(condition.name), quoted(condition.text), unit_.site(condition.span),
               entry(condition.holds), truth(holds.reads_inputs),
               truth(holds.reads_inputs && !holds.reads_changing_state && !is_claimed),
               table("rt::WitnessInfo", condition.witnesses, witness));
  }

  /// Adds a row for each part, and gives the number of the whole.
  std::size_t formula(const sema::Formula& parts) {
    const std::size_t first = formulas_.size();
    const auto number = [&](sema::SubformulaId id) { return absl::StrCat(first + id.index); };
    for (const sema::Subformula& part : parts) {
      formulas_.push_back(row(enumerator(part.kind), table("std::uint32_t", part.operands, number),
                              entry(part.routine)));
    }
    return formulas_.size() - 1;
  }

  std::vector<std::pair<const char*, std::string>> conditions() {
    const auto invariant = [&](const sema::Condition& each) { return condition(each); };
    const auto property = [&](const sema::Property& each) {
      return row(enumerator(each.kind), quoted(each.name), quoted(each.text), unit_.site(each.span),
                 formula(each.formula));
    };
    const auto command = [&](const sema::Command& each) {
      return row(enumerator(each.kind), condition(each.condition));
    };
    const auto scenario = [&](const sema::Scenario& each) {
      const std::string commands = table("rt::CommandInfo", each.commands, command);
      return row(quoted(each.name), quoted(each.path), each.setup_commands, commands,
                 table("rt::ConditionInfo", each.invariants, invariant));
    };
    const auto point = [&](const sema::CoveragePoint& each) {
      return row(quoted(each.description), unit_.site(each.span));
    };
    const std::string properties =
        table("rt::PropertyInfo", model_.properties, property, "kProperties");
    return {{"invariants", table("rt::ConditionInfo", model_.invariants, invariant, "kInvariants")},
            {"formulas", table("rt::FormulaInfo", formulas_, std::identity(), "kFormulas")},
            {"properties", properties},
            {"scenarios", table("rt::ScenarioInfo", model_.scenarios, scenario, "kScenarios")},
            {"coverage", table("rt::CoverageInfo", model_.coverage, point, "kCoverage")}};
  }

  std::string scheduling() const {
    if (!model_.scheduling) return "{}";
    const sema::Scheduling& scheduling = *model_.scheduling;
    return row(scheduling.agents.index, scheduling.program.index,
               index_or_none(scheduling.suspended), enumerator(scheduling.policy));
  }

  Unit& unit_;
  const sema::Declarations& model_;
  std::vector<FileId> files_ = unit_.sources.files_read();
  std::map<std::string, std::string> lists_;
  std::vector<std::string> formulas_;
  Code code_;
};

}  // namespace

Code write_model_info(Unit& unit, const std::vector<std::string>& guides) {
  return InfoWriter(unit).write(guides);
}

}  // namespace asmc::codegen
