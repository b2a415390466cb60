#include <asmc/format.h>
#include <asmc/natives.h>

namespace asmc::rt {

std::vector<Any> to_any(Items values) {
  std::vector<Any> converted;
  converted.reserve(values.size());
  for (const Value& value : values) converted.push_back(Any::from_value(value));
  return converted;
}

Value dispatch_native(const NativeDispatch& dispatch, const ModelInfo& model, std::uint32_t native,
                      Items arguments, Site site) {
  try {
    return dispatch(native, to_any(arguments)).to_value(model.dialect);
  } catch (const Error& error) {
    const std::string_view name = model.natives[native].name;
    const std::string where =
        name.starts_with('#') ? "a host module" : "the native '" + std::string(name) + "'";
    // As a value, so that braces in the text stay braces.
    fail(site, ("in " + where + ": {}").c_str(), make_string(error.what()));
  }
}

}  // namespace asmc::rt
