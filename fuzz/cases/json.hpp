#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/cases/case.hpp"

namespace packhunt {

using Json = nlohmann::ordered_json;

/// Indented, with each array of plain values on one line. Bytes that are not UTF-8 are replaced.
std::string json_text(const Json& json);

/// A JSON string, quotes included, for output that is streamed.
std::string json_string(std::string_view text);

/// Throws InputError for bad syntax or deep nesting.
Json parse_json(std::string_view text);

/// A value in a stored file. Reading it as the wrong type throws an InputError that names it.
class Field {
 public:
  explicit Field(const Json& json, std::string path = "") : json_(&json), path_(std::move(path)) {}

  const Json& json() const { return *json_; }
  Field operator[](const char* key) const;
  /// Nothing if the key is missing or null.
  std::optional<Field> find(const char* key) const;
  std::vector<Field> items() const;

  double number() const;
  double non_negative() const;
  std::uint64_t count() const;
  std::string text() const;

  /// Refuses a file of a format newer than `known`, by name.
  void check_format(std::string_view kind, int known) const;
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  const Json* json_;
  std::string path_;
};

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

// The parts that cases and checkpoints share.

void put_subject(Json& json, const Subject& subject);
Subject read_subject(const Field& field);
Json sequence_json(const Sequence& sequence);
Sequence read_sequence(const Field& field, const Container& container);
Json centres_json(const std::vector<Point>& centres);
std::vector<Point> read_centres(const Field& field, const Sequence& sequence);
Json outcome_json(const Outcome& outcome);
Outcome read_outcome(const Field& field);

}  // namespace packhunt
