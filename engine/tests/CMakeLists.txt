packhunt_tests(engine SOURCES free_test.cpp growing_array_test.cpp index_test.cpp invariants_test.cpp
  number_text_test.cpp paper_test.cpp rounding_test.cpp LIBRARIES packhunt::engine)
target_compile_definitions(engine-tests PRIVATE $<$<BOOL:${PACKHUNT_FUZZ}>:PACKHUNT_SANITIZED>)
