// What all parts of one generated model share: its identifiers, and the sites that it mentions.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "codegen/code.h"
#include "codegen/expression.h"
#include "codegen/names.h"
#include "frontend/source.h"
#include "lowering/ir/program.h"

namespace asmc::codegen {

class Unit {
 public:
  Unit(const loops::Program& lowered, const Sources& model_sources);

  const std::string& name(loops::FunctionId function) const { return functions_[function]; }
  const std::string& name(loops::RoutineId routine) const { return routines_[routine]; }
  const std::string& name(loops::ViewId view) const { return views_.at(view); }
  /// The variable must be dynamic.
  const std::string& name(loops::VariableId variable) const {
    return dynamic_variables_.at(variable);
  }
  const std::string& batch_buffer(loops::FunctionId function) const {
    return batch_buffers_.at(function);
  }
  /// The member that holds the second buffer of a function, for one Commit.
  const std::string& second_buffer(const loops::Node& commit, loops::FunctionId function) const {
    return second_buffers_.at({&commit, function});
  }

  /// The constant array that a `kTableAt` indexes, or the member that keeps a reusable collection.
  const std::string& holder(const loops::Node& node) const { return holders_.at(&node); }

  /// The constant must need no object.
  Expression constant(const loops::Constant& constant) const;
  /// The bits of a constant's word, as a constant expression.
  std::string bits(const loops::Constant& constant) const;
  std::string cell_type(loops::FunctionId function) const;

  /// The number that a site has at run time. Only sites that are mentioned get one.
  std::string site(loops::SiteId site);
  std::string site(Span span);
  struct NumberedSite {
    Span span;
    std::string routine;
    std::uint32_t caller = 0;
  };
  const std::vector<NumberedSite>& sites() const { return sites_; }

  /// Names that the members have, which no local variable may hide.
  const NameScope& member_names() const { return names_; }
  const Code& constants() const { return constants_; }
  const Code& extra_members() const { return extra_members_; }

  const loops::Program& program;
  const Sources& sources;

 private:
  std::uint32_t number(loops::SiteId site);
  void declare_needs(const loops::Node& node, const loops::Node* commit);
  void declare_table(const loops::Node& lookup);
  void declare_constant(const loops::Constant& constant);
  std::string add_member(const std::string& type, std::string_view name);

  NameScope names_;
  IdVector<loops::FunctionId, std::string> functions_;
  IdVector<loops::RoutineId, std::string> routines_;
  std::map<loops::ViewId, std::string> views_;
  std::map<loops::VariableId, std::string> dynamic_variables_;
  std::map<loops::FunctionId, std::string> batch_buffers_;
  std::map<std::pair<const loops::Node*, loops::FunctionId>, std::string> second_buffers_;
  std::map<const loops::Node*, std::string> holders_;
  /// By the expression that makes the word, or by the items of the table.
  std::map<std::string, std::string> constant_names_;
  std::map<loops::SiteId, std::uint32_t> site_numbers_{{loops::kNoSite, 0}};
  std::vector<NumberedSite> sites_{{}};
  Code constants_;
  Code extra_members_;
};

}  // namespace asmc::codegen
