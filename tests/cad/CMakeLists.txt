add_executable(soapwire-write-parts write_parts.cpp)
soapwire_set_options(soapwire-write-parts)
soapwire_link_open_cascade(soapwire-write-parts PRIVATE TKBO TKPrim)
target_link_libraries(soapwire-write-parts PRIVATE external::OpenCASCADE)

add_test(NAME cad/cad COMMAND "${SOAPWIRE_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/cad_test.py"
    $<TARGET_FILE:soapwire> "${PROJECT_SOURCE_DIR}/examples" $<TARGET_FILE:soapwire-write-parts> "${SOAPWIRE_DATA}")
add_test(NAME cad/hidden COMMAND "${SOAPWIRE_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/hidden_test.py"
    $<TARGET_FILE:soapwire> "${PROJECT_SOURCE_DIR}/examples")
set_tests_properties(cad/cad cad/hidden PROPERTIES ENVIRONMENT "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/app")
