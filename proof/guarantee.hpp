#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/container.hpp"
#include "proof/check/certificate.hpp"

namespace packhunt {

struct ShippedCertificate {
  std::string_view name;
  std::string_view text;
};

/// corpus/certificates, as the build found it. They are compiled in, so no file can make an
/// installed program say "proved". The tests check each.
const std::vector<ShippedCertificate>& shipped_certificates();
/// Throws InputError for an unknown name.
const check::Certificate& shipped_certificate(std::string_view name);

/// In real arithmetic, a packer takes every sequence of radii from `min_radius` up to this area.
struct Guarantee {
  double area;
  double min_radius;
  std::string certificate;
};

/// What a certificate gives in a container of any size and shape: a strip's by its line, and a
/// square's by the square at the origin. The area is rounded down to six digits.
Guarantee guarantee_in(const check::Certificate& certificate, const Container& container);

/// Of the shipped certificates that cover the packer, the one for the most radii. `guarded` has
/// that of the packer that it begins with.
std::optional<Guarantee> find_guarantee(std::string_view packer, const Container& container);

}  // namespace packhunt
