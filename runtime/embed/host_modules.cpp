// The modules that the host implements.
#include <asmc/instance.h>

#include <map>
#include <utility>

#include "runtime/embed/run.h"

namespace asmc {
namespace {

class HostModules {
 public:
  explicit HostModules(const rt::ModelInfo& model) : model_(&model) {}

  void add(std::string source, HostModule module) {
    by_source_.insert_or_assign(Any(source), std::move(module));
  }

  rt::Value operator()(std::uint32_t native, rt::Items arguments, rt::Site site) {
    const rt::NativeDispatch dispatch = [&](std::uint32_t, const std::vector<Any>& converted) {
      return call(model_->natives[native].name, converted);
    };
    return rt::dispatch_native(dispatch, *model_, native, arguments, site);
  }

 private:
  struct Fetched {
    HostModule serve;
    std::vector<Any> answer;
  };

  Any call(std::string_view native, const std::vector<Any>& arguments) {
    if (native == "#has_module") return by_source_.contains(arguments[0]);
    Fetched& fetched = by_instance_[arguments[0]];
    if (native == "#answer") return fetched.answer;

    if (!fetched.serve) fetched.serve = by_source_.at(arguments[1]);
    fetched.answer =
        fetched.serve(arguments[2].as<std::string>(), arguments[3].as<std::vector<Any>>());
    return {};
  }

  const rt::ModelInfo* model_;
  std::map<Any, HostModule> by_source_;
  std::map<Any, Fetched> by_instance_;
};

}  // namespace

void Instance::add_module(std::string source, HostModule module) {
  rt::Callbacks::Natives& modules = run_->world.callbacks.modules;
  if (!modules) modules = HostModules(run_->engine.model());
  modules.target<HostModules>()->add(std::move(source), std::move(module));
}

}  // namespace asmc
