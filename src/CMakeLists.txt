# The folders, in order. Each names all that it may include; cmake/check_folders.cmake holds it to that.
set(json nlohmann_json::nlohmann_json)

ratecheck_folder(host)
ratecheck_folder(text LIBRARIES ${json} tomlplusplus::tomlplusplus Iconv::Iconv)
ratecheck_folder(claim USES text)
ratecheck_folder(verify PARTS rates xu scheme USES host text claim LIBRARIES Boost::boost Threads::Threads)
ratecheck_folder(smtlib USES host text claim verify verify/scheme)
ratecheck_folder(number USES text LIBRARIES Arb::Arb Boost::boost)
ratecheck_folder(eval USES claim number)
ratecheck_folder(tape USES number)
ratecheck_folder(operator USES text number tape)
ratecheck_folder(sequence USES text claim number eval)
ratecheck_folder(scheme USES text claim number eval tape operator)
ratecheck_folder(orbit USES text number eval tape operator scheme)
ratecheck_folder(qp USES text number operator)
ratecheck_folder(instance USES text claim number eval operator sequence orbit qp)
ratecheck_folder(sweep USES number tape scheme)
ratecheck_folder(verdict USES number)
ratecheck_folder(check USES text claim number eval instance sweep verdict)
ratecheck_folder(generate USES text claim number eval operator instance LIBRARIES rapidcheck)
ratecheck_folder(search USES host text claim number instance verdict check generate
  LIBRARIES fmt::fmt Threads::Threads)
ratecheck_folder(typeset USES text claim LIBRARIES fmt::fmt)
ratecheck_folder(plot USES number eval tape scheme instance check typeset)
ratecheck_folder(exposition USES text claim operator instance check typeset)
ratecheck_folder(theory/xu USES text claim number eval tape operator orbit qp instance sweep verdict check)
ratecheck_folder(theory/xu/search USES text claim number instance generate search theory/xu)
ratecheck_folder(theory/xu/report USES number eval orbit check typeset plot exposition theory/xu)
ratecheck_folder(theories USES number instance check search exposition theory/xu theory/xu/search theory/xu/report)
ratecheck_folder(report USES text claim number instance verdict check search typeset exposition theory/xu/report
  theories)
ratecheck_folder(page USES text claim number instance check typeset plot exposition theory/xu/report theories report)
ratecheck_folder(certificate USES claim verify number theory/xu report)
ratecheck_folder(api USES host text claim number eval qp verdict check generate search theory/xu theories report page
  certificate)
ratecheck_folder(cli USES text claim verify number report page api LIBRARIES CLI11::CLI11)

ratecheck_embed(claim embedded_statements "${PROJECT_SOURCE_DIR}/proofs-checks/*.toml")
ratecheck_embed(claim embedded_xu_scheme "${PROJECT_SOURCE_DIR}/proofs-checks/xu/scheme.toml")
ratecheck_embed(claim embedded_papers "${PROJECT_SOURCE_DIR}/proofs-checks/papers/*.toml")
ratecheck_embed(page embedded_style "${PROJECT_SOURCE_DIR}/src/page/page.css")
ratecheck_embed(cli embedded_starters "${PROJECT_SOURCE_DIR}/examples/starter/*.toml")

# The inner loops. Having options of their own, these files stay out of their folders' units.
# Clang warns of each that it does not vectorise.
set_source_files_properties(orbit/hardware_kernel.cpp orbit/hardware_radii.cpp tape/machine.cpp
  theory/xu/step_source.cpp
  PROPERTIES COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Debug>>:-O3>;$<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed>")

# The less of a run's time a folder takes, the less it is optimised, which compiles it much sooner.
set(hot number eval tape operator scheme orbit sweep verdict check verify host)
set(warm text claim qp theory_xu)
set(cool sequence instance generate search theory_xu_search plot smtlib)
set(cold typeset exposition theory_xu_report theories report page certificate api)
function(optimise level)
  foreach(name IN LISTS ARGN)
    target_compile_options(ratecheck_${name} PRIVATE $<$<CONFIG:Release>:${level}>)
  endforeach()
endfunction()
optimise(-O1 ${warm})
optimise(-Og ${cool})
optimise(-O0 ${cold} cli)
ratecheck_share_headers(standard_headers FOLDERS ${hot} ${warm} ${cool})
ratecheck_share_headers(document_headers FOLDERS ${cold} cli OPTIONS $<$<CONFIG:Release>:-O0>
  HEADERS <filesystem> <iostream> <fmt/format.h> <nlohmann/json.hpp> LIBRARIES fmt::fmt ${json})

# Of the copies of a template the linker keeps the first. So a program of this project takes the
# folders themselves, the most optimised first, and not their archive.
set(ratecheck_linked_folders ${hot} ${warm} ${cool} ${cold} CACHE INTERNAL "")

set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
if(NOT CMAKE_RUNTIME_OUTPUT_DIRECTORY)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()

# The file readers, the claim language, the statements and the guard of the floating-point modes. It
# does no arithmetic.
add_library(ratecheck_language STATIC)
ratecheck_source(ratecheck_language)
set(language host text claim)
ratecheck_take(ratecheck_language ${language})
target_link_libraries(ratecheck_language PRIVATE ${json} tomlplusplus::tomlplusplus Iconv::Iconv)

add_library(ratecheck_library STATIC)
add_library(ratecheck::ratecheck ALIAS ratecheck_library)
ratecheck_source(ratecheck_library)
set(rest ${ratecheck_linked_folders})
list(REMOVE_ITEM rest ${language})
ratecheck_take(ratecheck_library ${rest})
set_target_properties(ratecheck_library PROPERTIES OUTPUT_NAME ratecheck EXPORT_NAME ratecheck)
target_link_libraries(ratecheck_library PUBLIC Boost::boost rapidcheck
  PRIVATE ratecheck_language Arb::Arb fmt::fmt ${json} Threads::Threads)

add_executable(ratecheck)
ratecheck_take(ratecheck ${ratecheck_linked_folders} cli)
target_link_libraries(ratecheck PRIVATE ratecheck_library CLI11::CLI11)

# It links neither FLINT nor the checker: a test looks at its symbols and libraries.
add_executable(ratecheck-verify verify/program/main.cpp)
ratecheck_source(ratecheck-verify)
ratecheck_take(ratecheck-verify verify)
target_link_libraries(ratecheck-verify PRIVATE ratecheck_language Threads::Threads)
add_dependencies(ratecheck ratecheck-verify)

# The program describes itself, so neither the man page nor the completion can fall behind it.
if(RATECHECK_INSTALL AND NOT CMAKE_CROSSCOMPILING)
  set(generated "${PROJECT_BINARY_DIR}/generated")
  add_custom_command(TARGET ratecheck POST_BUILD VERBATIM
    COMMAND ratecheck --man > "${generated}/ratecheck.1"
    COMMAND ratecheck --completion > "${generated}/ratecheck.bash"
    BYPRODUCTS "${generated}/ratecheck.1" "${generated}/ratecheck.bash")
endif()

# A project that embeds this one pays only for the library.
if(NOT RATECHECK_INSTALL AND NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(ratecheck ratecheck-verify ratecheck_cli PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
