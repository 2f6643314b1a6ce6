#pragma once

#include <string>
#include <string_view>

#include "engine/input_error.hpp"
#include "fuzz/targets/target.hpp"

namespace packhunt {

/// A target for a reader. `rewrite` reads text and writes it in its plain form. It may refuse the
/// text with an InputError; otherwise its own output must read back unchanged.
template <class Rewrite>
FuzzTarget reader_target(std::string name, Rewrite rewrite) {
  return {std::move(name), [rewrite](ByteSpan bytes) -> FuzzResult {
            std::string plain;
            try {
              plain = rewrite(std::string(bytes.begin(), bytes.end()));
            } catch (const InputError&) {
              return {};
            }
            try {
              if (rewrite(plain) == plain) return {};
              return {"what was read reads back differently:\n" + plain};
            } catch (const InputError& error) {
              return {std::string("what was read is refused (") + error.what() + "):\n" + plain};
            }
          }};
}

}  // namespace packhunt
