#include "proof/guarantee.hpp"

#include <map>

#include "engine/input_error.hpp"
#include "fuzz/exact/rational.hpp"
#include "fuzz/judge/claims.hpp"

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
  const Rational side = container.short_side();
  const Rational scale = side / std::min(certificate.width, certificate.height);
  Rational area = certificate.bound * scale * scale;
  if (const auto& line = certificate.line) {
    area = std::min<Rational>((line->slope * container.long_side() - line->offset * side) * side,
                              check::pi().low / 4 * side * side);
  }
  return {area > 0 ? six_digits_below(area) : 0, nearest_double(certificate.min_radius * scale),
          ""};
}

std::optional<Guarantee> find_guarantee(std::string_view packer, const Container& container) {
  if (packer == "guarded") packer = claim_of(packer, container)->packer;
  std::optional<Guarantee> widest;
  for (const auto& [name, certificate] : certificates_by_name()) {
    if (certificate.packer != packer) continue;
    Guarantee guarantee = guarantee_in(certificate, container);
    guarantee.certificate = name;
    if (guarantee.area > 0 && (!widest || guarantee.min_radius < widest->min_radius))
      widest = guarantee;
  }
  return widest;
}

std::optional<Guarantee> guarantee_of(const Subject& subject) {
  return subject.is_built_in() ? find_guarantee(subject.packer, subject.container) : std::nullopt;
}

std::optional<double> proved_area(const Subject& subject) {
  const std::optional<Guarantee> guarantee = guarantee_of(subject);
  // The engine's own limit may lie a few ulps under its decimal.
  constexpr double kUlps = 1 + 1e-14;
  if (!guarantee || guarantee->min_radius > subject.make_packer()->hints().min_radius * kUlps)
    return std::nullopt;
  return guarantee->area;
}

Subject subject_of(const std::string& packer, const Container& container, std::string_view claim,
                   std::optional<double> bound) {
  Subject subject =
      packer.empty() ? Subject::of_claim(claim, container) : Subject::of_packer(packer, container);
  if (!claim.empty()) subject.claim = find_claim(claim).name;
  if (bound || !claim.empty()) subject.stated_bound = bound;
  if (!subject.bound()) subject.stated_bound = proved_area(subject);
  return subject;
}

}  // namespace packhunt
