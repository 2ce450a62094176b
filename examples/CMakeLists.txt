add_executable(soapwire-measure measure.cpp)
soapwire_set_options(soapwire-measure)
target_link_libraries(soapwire-measure PRIVATE soapwire_modeling)
