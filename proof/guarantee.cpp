#include "proof/guarantee.hpp"

#include <map>

#include "engine/input_error.hpp"
#include "fuzz/exact/rational.hpp"

namespace packhunt {
namespace {

const std::map<std::string_view, check::Certificate>& certificates_by_name() {
  static const auto certificates = [] {
    std::map<std::string_view, check::Certificate> read;
    for (const auto& [name, text] : shipped_certificates())
      read.emplace(name, check::read_certificate(text));
    return read;
  }();
  return certificates;
}

/// Six significant digits, as areas are shown, and never more than the positive `exact`.
double six_digits_below(const Rational& exact) {
  return nearest_double(parse_rational(decimal_below(exact, 6)));
}

Guarantee guarantee_in_room(const check::Certificate& certificate, const Room& room) {
  const Rational side = room.inner().short_side();
  const Rational scale = side / std::min(certificate.width, certificate.height);
  Guarantee guarantee{0, nearest_double(certificate.min_radius * scale), ""};
  Rational area = 0;
  if (const auto& line = certificate.line; line && room.keeps_strip_bounds()) {
    const Rational widest = room.widest_radius();
    area = (line->slope * room.inner().long_side() - line->offset * side) * side;
    guarantee.unrounded_area = Bound(area, widest).area();
    area = std::min<Rational>(area, check::pi().low * widest * widest);
  } else if (room.keeps_square_bounds()) {
    area = certificate.bound * scale * scale;
    guarantee.unrounded_area = Bound(area).area();
  }
  if (area > 0) guarantee.area = six_digits_below(area);
  return guarantee;
}

/// A packer whose layout is data has it spelled out in its certificate.
bool is_for(const check::Certificate& certificate, std::string_view packer) {
  const std::string& named = certificate.packer;
  return named == packer ||
         (named.find(':') != std::string::npos && find_packer(named) == find_packer(packer) &&
          named == spelled_out(packer));
}

std::optional<Guarantee> widest_guarantee(std::string_view packer, const Room& room) {
  packer = opening_packer(packer, room.inner());
  std::optional<Guarantee> widest;
  for (const auto& [name, certificate] : certificates_by_name()) {
    if (!is_for(certificate, packer)) continue;
    Guarantee guarantee = guarantee_in_room(certificate, room);
    guarantee.certificate = name;
    if (guarantee.area > 0 && (!widest || guarantee.min_radius < widest->min_radius))
      widest = guarantee;
  }
  return widest;
}

}  // namespace

const std::vector<ShippedCertificate>& shipped_certificates() {
  static const std::vector<ShippedCertificate> all{
#include "shipped_certificates.inc"
  };
  return all;
}

const check::Certificate& shipped_certificate(std::string_view name) {
  const auto found = certificates_by_name().find(name);
  if (found == certificates_by_name().end())
    throw InputError("no certificate is named " + std::string(name));
  return found->second;
}

Guarantee guarantee_in(const check::Certificate& certificate, const Container& container) {
  return guarantee_in_room(certificate, Room(container));
}

std::optional<Guarantee> find_guarantee(std::string_view packer, const Container& container) {
  return widest_guarantee(packer, Room(container));
}

std::optional<Guarantee> guarantee_of(const Subject& subject) {
  return guarantee_with(subject, {});
}

std::optional<double> proved_area(const Subject& subject) { return proved_area_with(subject, {}); }

std::optional<Guarantee> guarantee_with(const Subject& subject, const Clearance& clearance) {
  if (!subject.is_built_in()) return std::nullopt;
  return widest_guarantee(subject.packer, Room(subject.container, clearance));
}

std::optional<double> proved_area_with(const Subject& subject, const Clearance& clearance) {
  const std::optional<Guarantee> guarantee = guarantee_with(subject, clearance);
  if (!guarantee) return std::nullopt;
  const Container inner = Room(subject.container, clearance).inner();
  // The engine's own limit may lie a few ulps under its decimal.
  constexpr double kUlps = 1 + 1e-14;
  if (guarantee->min_radius > make_packer(subject.packer, inner)->hints().min_radius * kUlps)
    return std::nullopt;
  return guarantee->area;
}

bool is_proved(const Subject& subject) {
  const std::optional<double> bound = bound_area(subject);
  return bound && proved_area(subject) && *bound <= guarantee_of(subject)->unrounded_area;
}

}  // namespace packhunt
