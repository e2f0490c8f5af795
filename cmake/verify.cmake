# The verifier, and the program that holds nothing else. Neither target may link FLINT, Arb or the
# checker: tests/certificate_test.cpp looks at the program's symbols and libraries.
ratecheck_glob(sources verify)
add_library(ratecheck_verifier OBJECT ${sources})
ratecheck_source(ratecheck_verifier)
target_link_libraries(ratecheck_verifier PRIVATE ratecheck_language Boost::boost nlohmann_json::nlohmann_json)

add_executable(ratecheck-verify src/verify/program/main.cpp)
ratecheck_source(ratecheck-verify)
target_link_libraries(ratecheck-verify PRIVATE ratecheck_verifier ratecheck_language)
set_target_properties(ratecheck-verify PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
add_dependencies(ratecheck ratecheck-verify)

ratecheck_glob(sources smtlib)
add_library(ratecheck_smtlib OBJECT ${sources})
ratecheck_source(ratecheck_smtlib)
target_link_libraries(ratecheck_smtlib PRIVATE Boost::boost)

# Most of the time to compile a file goes to Boost's templates, so the files share that work.
set_target_properties(ratecheck_verifier ratecheck_smtlib PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 11 DISABLE_PRECOMPILE_HEADERS ON)

# The library writes certificates, and has each result verified before it does.
ratecheck_glob(sources certificate)
target_sources(ratecheck_library PRIVATE ${sources}
  $<TARGET_OBJECTS:ratecheck_verifier> $<TARGET_OBJECTS:ratecheck_smtlib>)
