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
  Unit(const ir::Program& lowered, const Sources& model_sources);

  const std::string& name(ir::FunctionId function) const { return functions_[function]; }
  const std::string& name(ir::RoutineId routine) const { return routines_[routine]; }
  /// The variable must be dynamic.
  const std::string& name(ir::VariableId variable) const { return dynamic_variables_.at(variable); }
  const std::string& batch_buffer(ir::FunctionId function) const {
    return batch_buffers_.at(function);
  }
  /// The member that holds the second buffer of a function, for one Commit.
  const std::string& shadow(const ir::Node& commit, ir::FunctionId function) const {
    return shadows_.at({&commit, function});
  }

  /// The constant array that a `kTableAt` indexes, or the member that keeps a reusable collection.
  const std::string& holder(const ir::Node& node) const { return holders_.at(&node); }

  /// The constant must need no object.
  Expression constant(const ir::Constant& constant) const;
  /// The bits of a constant's word, as a constant expression.
  std::string bits(const ir::Constant& constant) const;
  std::string cell_type(ir::FunctionId function) const;

  /// The number that a site has at run time. Only sites that are mentioned get one.
  std::string site(ir::SiteId site);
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

  const ir::Program& program;
  const Sources& sources;

 private:
  std::uint32_t number(ir::SiteId site);
  void declare_needs(const ir::Node& node, const ir::Node* commit);
  void declare_table(const ir::Node& lookup);
  void declare_constant(const ir::Constant& constant);
  std::string add_member(const std::string& type, std::string_view name);

  NameScope names_;
  IdVector<ir::FunctionId, std::string> functions_;
  IdVector<ir::RoutineId, std::string> routines_;
  std::map<ir::VariableId, std::string> dynamic_variables_;
  std::map<ir::FunctionId, std::string> batch_buffers_;
  std::map<std::pair<const ir::Node*, ir::FunctionId>, std::string> shadows_;
  std::map<const ir::Node*, std::string> holders_;
  /// By the expression that makes the word, or by the items of the table.
  std::map<std::string, std::string> constant_names_;
  std::map<ir::SiteId, std::uint32_t> site_numbers_{{ir::kNoSite, 0}};
  std::vector<NumberedSite> sites_{{}};
  Code constants_;
  Code extra_members_;
};

}  // namespace asmc::codegen
